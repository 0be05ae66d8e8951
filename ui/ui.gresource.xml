<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright">
    <file>editor.ui</file>
    <file>notice.ui</file>
    <file>style.css</file>
    <file>tab-label.ui</file>
    <file>window.ui</file>
    <file alias="icons/scalable/status/ace-error.svg">ace-error.svg</file>
    <file alias="icons/scalable/status/ace-warning.svg">ace-warning.svg</file>
    <file alias="icons/scalable/apps/org.acewright.Acewright.svg">org.acewright.Acewright.svg</file>
  </gresource>
</gresources>
