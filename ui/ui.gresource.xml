<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright">
    <file>breakpoints-panel.ui</file>
    <file>characters-panel.ui</file>
    <file>console.ui</file>
    <file>debugger-panel.ui</file>
    <file>dictionary-panel.ui</file>
    <file>editor.ui</file>
    <file>export-options.ui</file>
    <file>image-window.ui</file>
    <file>memory-panel.ui</file>
    <file>notice.ui</file>
    <file>play-dialog.ui</file>
    <file>preferences.ui</file>
    <file>profile-panel.ui</file>
    <file>search-bar.ui</file>
    <file>style.css</file>
    <file>tab-label.ui</file>
    <file>tape-panel.ui</file>
    <file>variables-panel.ui</file>
    <file>window.ui</file>
    <file>word-view.ui</file>
    <file alias="gtk/menus.ui">menus.ui</file>
    <file alias="icons/scalable/status/ace-error.svg">icons/ace-error.svg</file>
    <file alias="icons/scalable/status/ace-warning.svg">icons/ace-warning.svg</file>
    <file alias="icons/scalable/status/ace-breakpoint.svg">icons/ace-breakpoint.svg</file>
    <file alias="icons/scalable/status/ace-dead-breakpoint.svg">icons/ace-dead-breakpoint.svg</file>
    <file alias="icons/scalable/status/ace-next.svg">icons/ace-next.svg</file>
    <file alias="icons/scalable/actions/ace-step-into-symbolic.svg">icons/ace-step-into-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-step-out-symbolic.svg">icons/ace-step-out-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-step-over-symbolic.svg">icons/ace-step-over-symbolic.svg</file>
    <file alias="icons/scalable/actions/ace-step-back-symbolic.svg">icons/ace-step-back-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.acewright.Acewright.svg">org.acewright.Acewright.svg</file>
  </gresource>
</gresources>
