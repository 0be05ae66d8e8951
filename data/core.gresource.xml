<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright">
    <file>acewright.rom</file>
    <file>examples/pages.fs</file>
    <file>examples/welcome.fs</file>
    <file>library/random.fs</file>
    <file>maps/ace.map</file>
    <file>words.tsv</file>
  </gresource>
</gresources>
