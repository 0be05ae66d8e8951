"""What a `rename` leaves when it is killed."""

import hashlib
from pathlib import Path

JOURNAL = ".acewright-rename"
ID = "01234567-89ab-4def-8123-456789abcdef"


def leave_rename(folder: Path, old: dict[str, str], new: dict[str, str], replaced: int) -> None:
    """old and new have each file's text by its name. The first `replaced` files have the new."""
    lines = ["Acewright rename 1", ID]
    for index, name in enumerate(old):
        path = folder / name
        path.write_text(new[name] if index < replaced else old[name])
        path.with_name(f".acewright-{ID}-{index}.old").write_text(old[name])
        if index >= replaced:
            path.with_name(f".acewright-{ID}-{index}.new").write_text(new[name])
        digests = (hashlib.sha256(side[name].encode()).hexdigest() for side in (old, new))
        lines.append(" ".join([*digests, name]))
    (folder / JOURNAL).write_text("\n".join(lines) + "\n")
