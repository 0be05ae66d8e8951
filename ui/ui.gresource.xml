<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright">
    <file>debugger/breakpoints-panel.ui</file>
    <file>debugger/debugger-panel.ui</file>
    <file>debugger/native-panel.ui</file>
    <file>debugger/profile-panel.ui</file>
    <file>debugger/watch-list.ui</file>
    <file>editor/editor.ui</file>
    <file>editor/outline-panel.ui</file>
    <file>editor/problems-panel.ui</file>
    <file>editor/search-bar.ui</file>
    <file>help/help-panel.ui</file>
    <file>music/tracker.ui</file>
    <file>panels/characters-panel.ui</file>
    <file>panels/dictionary-panel.ui</file>
    <file>panels/image-window.ui</file>
    <file>panels/machine-map.ui</file>
    <file>panels/memory-panel.ui</file>
    <file>panels/variables-panel.ui</file>
    <file>panels/word-view.ui</file>
    <file>project/files-panel.ui</file>
    <file>project/rename-popover.ui</file>
    <file>project/search-panel.ui</file>
    <file>run/console.ui</file>
    <file>files/send.ui</file>
    <file>run/paper.ui</file>
    <file>start/page.ui</file>
    <file>start/project-dialog.ui</file>
    <file>studio/import-dialog.ui</file>
    <file>studio/movie.ui</file>
    <file>studio/sprite-sheet-dialog.ui</file>
    <file>studio/studio.ui</file>
    <file>levels/editor.ui</file>
    <file>levels/palette.ui</file>
    <file>tape/export-options.ui</file>
    <file>tape/optimise-options.ui</file>
    <file>tape/play-dialog.ui</file>
    <file>tape/tape-panel.ui</file>
    <file>tape/verify-dialog.ui</file>
    <file>widgets/notice.ui</file>
    <file>widgets/tab-group.ui</file>
    <file>window/drawer.ui</file>
    <file>window/layout.ui</file>
    <file>window/palette.ui</file>
    <file>window/preferences.ui</file>
    <file>window/window.ui</file>
    <file>style.css</file>
    <file>look/colours.css</file>
    <file>look/contrast.css</file>
    <file>look/dark.css</file>
    <file>look/light.css</file>
    <file alias="gtk/menus.ui">window/menus.ui</file>
    <file alias="icons/scalable/status/ace-error.svg">icons/ace-error.svg</file>
    <file alias="icons/scalable/status/ace-warning.svg">icons/ace-warning.svg</file>
    <file alias="icons/scalable/status/ace-breakpoint.svg">icons/ace-breakpoint.svg</file>
    <file alias="icons/scalable/status/ace-condition.svg">icons/ace-condition.svg</file>
    <file alias="icons/scalable/status/ace-dead-breakpoint.svg">icons/ace-dead-breakpoint.svg</file>
    <file alias="icons/scalable/status/ace-native.svg">icons/ace-native.svg</file>
    <file alias="icons/scalable/status/ace-threaded.svg">icons/ace-threaded.svg</file>
    <file alias="icons/scalable/status/ace-test-passed.svg">icons/ace-test-passed.svg</file>
    <file alias="icons/scalable/status/ace-test-failed.svg">icons/ace-test-failed.svg</file>
    <file alias="icons/scalable/status/ace-next.svg">icons/ace-next.svg</file>
    <file alias="icons/scalable/actions/ace-step-into-symbolic.svg">icons/ace-step-into-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-step-out-symbolic.svg">icons/ace-step-out-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-step-over-symbolic.svg">icons/ace-step-over-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-step-back-symbolic.svg">icons/ace-step-back-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-side-bar-symbolic.svg">icons/ace-side-bar-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-split-symbolic.svg">icons/ace-split-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-tools-symbolic.svg">icons/ace-tools-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-invert-symbolic.svg">icons/ace-invert-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-line-symbolic.svg">icons/ace-line-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-rectangle-symbolic.svg">icons/ace-rectangle-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-block-symbolic.svg">icons/ace-block-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-text-symbolic.svg">icons/ace-text-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-mask-symbolic.svg">icons/ace-mask-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-outline-symbolic.svg">icons/ace-outline-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-fill-symbolic.svg">icons/ace-fill-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-select-symbolic.svg">icons/ace-select-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-code-symbolic.svg">icons/ace-code-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-machine-symbolic.svg">icons/ace-machine-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-art-symbolic.svg">icons/ace-art-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-eraser-symbolic.svg">icons/ace-eraser-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-flag-symbolic.svg">icons/ace-flag-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-stamp-symbolic.svg">icons/ace-stamp-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-levels-symbolic.svg">icons/ace-levels-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-music-symbolic.svg">icons/ace-music-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-help-symbolic.svg">icons/ace-help-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-shrink-symbolic.svg">icons/ace-shrink-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-tape-symbolic.svg">icons/ace-tape-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-profile-symbolic.svg">icons/ace-profile-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.acewright.Acewright.svg">org.acewright.Acewright.svg</file>
  </gresource>
</gresources>
