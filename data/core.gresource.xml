<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright">
    <file>acewright.rom</file>
    <file>advice.tsv</file>
    <file>editions.rom</file>
    <file>examples/apples.fs</file>
    <file>examples/average.fs</file>
    <file>examples/curve.fs</file>
    <file>examples/flash.fs</file>
    <file>examples/guess.fs</file>
    <file>examples/hello.fs</file>
    <file>examples/pages.fs</file>
    <file>examples/testing.fs</file>
    <file>examples/welcome.fs</file>
    <file>library/assert.fs</file>
    <file>library/case.fs</file>
    <file>library/common.fs</file>
    <file>library/lines.fs</file>
    <file>library/random.fs</file>
    <file>maps/ace.map</file>
    <file>maps/aquarius.map</file>
    <file>maps/plus3.map</file>
    <file>words.tsv</file>
  </gresource>
</gresources>
