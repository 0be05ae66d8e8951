# Completion for acewright and acewright-cli

# Offers folders, and files with these extensions. With none, it offers every file.
_acewright_files() {
    local IFS=$'\n'

    compopt -o filenames 2>/dev/null
    if [ $# -eq 0 ]; then
        mapfile -t COMPREPLY < <(compgen -f -- "$current")
    else
        mapfile -t COMPREPLY < <(compgen -d -- "$current"
            for extension; do compgen -f -X "!*.$extension" -- "$current"; done)
    fi
}

_acewright_words() {
    mapfile -t COMPREPLY < <(compgen -W "$*" -- "$current")
}

# Offers the names that "help" lists, in any case. Many have signs that the shell would act on.
_acewright_forth_words() {
    local name

    while read -r name; do
        [[ -n $name && ${name^^} == "${current^^}"* ]] && COMPREPLY+=("$(printf %q "$name")")
    done < <("${COMP_WORDS[0]}" help 2>/dev/null | sed -n 's/^  //p' | tr ' ' '\n')
}

_acewright_cli() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} options

    # Bash makes a word of the = in --ram=19.
    if [ "$current" = = ]; then
        current=
    elif [ "$previous" = = ]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    COMPREPLY=()
    if [ "$COMP_CWORD" -eq 1 ]; then
        _acewright_words new run build check test stack words uses rename decompile expand send map \
            characters format profile verify tape picture assemble lsp help --help --version
        return
    elif [ "$COMP_CWORD" -eq 2 ] && [ "$command" = tape ]; then
        _acewright_words list convert --help
        return
    fi

    if [ "$command" = new ]; then
        case $COMP_CWORD,$current in
        *,-*) _acewright_words --help ;;
        2,*) _acewright_words arcade platformer empty ;;
        *) compopt -o dirnames 2>/dev/null ;;
        esac
        return
    fi

    if [ "$command" = help ] && [ "${COMP_WORDS[COMP_CWORD - 1]}" != --dialect ]; then
        case $COMP_CWORD,$current in
        *,--*) _acewright_words --dialect --help ;;
        2,*) _acewright_forth_words ;;
        3,*) _acewright_files ;;
        esac
        return
    fi

    if [ "$command" = format ] && [ "$previous" != --dialect ]; then
        case $current in
        -*) _acewright_words --check --dialect --help ;;
        *) _acewright_files ;;
        esac
        return
    fi

    if [ "$command" = picture ]; then
        case $previous,$current in
        --name,* | --sprites,* | --margin,* | --gap,*) ;;
        *,-*) _acewright_words --name --sprites --margin --gap --frames --movers --invert --help ;;
        *) _acewright_files png jpg jpeg gif bmp tif tiff pbm pgm ppm ;;
        esac
        return
    fi

    if [ "$command" = assemble ]; then
        case $previous,$current in
        -D,* | --define,*) ;;
        --syntax,*) _acewright_words sjasmplus pasmo z80asm tasm ;;
        *,-*)
            _acewright_words --output --define --syntax --listing --flag-bytes --standard-blocks \
                --help
            ;;
        *) _acewright_files ;;
        esac
        return
    fi

    case $previous in
    --ram) _acewright_words 3 19 35 51 99; return ;;
    --model) _acewright_words ace minstrel4; return ;;
    --mhz) _acewright_words 3.25 6.5; return ;;
    --dialect) _acewright_words ace standard; return ;;
    --tv) _acewright_words pal ntsc; return ;;
    --baud) _acewright_words 300 600 1200 2400 4800 9600 19200 38400 57600 115200 230400; return ;;
    --flow-control) _acewright_words auto on off; return ;;
    --device) _acewright_words "$(compgen -G '/dev/tty[UA][SC][BM]*')"; return ;;
    --serial) _acewright_words pty "$(compgen -G '/dev/tty[UA][SC][BM]*')"; return ;;
    --machine) _acewright_words ace minstrel4 plus3 aquarius; return ;;
    --bytes) _acewright_words screen characters; return ;;
    --screenshot | --printer) _acewright_files png; return ;;
    --record) _acewright_files gif; return ;;
    --sound) _acewright_files wav; return ;;
    --scale) _acewright_words 1 2 3 4 5 6 7 8; return ;;
    -o | --output)
        if [ "${COMP_WORDS[1]}" = build ]; then
            _acewright_files tap tzx wav ace html
        else
            _acewright_files tap tzx wav ace
        fi
        return ;;
    --eval | --console | --file | --name | --autorun | --max-seconds | --port | --keep | --at | --pace) return ;;
    esac

    if [ "$command" = lsp ]; then
        _acewright_words --rom --ram --model --dialect --help
        [ "$previous" != --rom ] || _acewright_files
        return
    fi

    case $command in
    run) options='--eval --screen --screenshot --keys --record --printer --serial --serial-in
        --serial-out --serial-keyboard --console --scale --sound' ;;
    send) options='--device --baud --pace --flow-control' ;;
    build) options='--output --name --autorun --bytes --listing --flag-bytes --standard-blocks' ;;
    check) options='--strict' ;;
    words) options='--all' ;;
    uses | rename) options='--at' ;;
    map) options='--machine --port' ;;
    profile | verify) options='--eval --keys' ;;
    tape) options='--flag-bytes --standard-blocks' ;;
    esac
    case $current in
    -*) _acewright_words "$options" --help --rom --ram --file --max-seconds --keep-comments \
        --dialect --model --mhz --tv --native --shrink --keep ;;
    *) _acewright_files ;;
    esac
}

_acewright() {
    local current=${COMP_WORDS[COMP_CWORD]}

    case $current in
    -*) _acewright_words --watch --help --version ;;
    *) _acewright_files ;;
    esac
}

complete -F _acewright_cli acewright-cli
complete -F _acewright acewright
