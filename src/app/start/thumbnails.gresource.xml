<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright/thumbnails">
    <file>apples.png</file>
    <file>arcade.png</file>
    <file>arcade-title.png</file>
    <file>average.png</file>
    <file>curve.png</file>
    <file>empty.png</file>
    <file>flash.png</file>
    <file>grotto.png</file>
    <file>guess.png</file>
    <file>hello.png</file>
    <file>pages.png</file>
    <file>platformer.png</file>
    <file>testing.png</file>
    <file>welcome.png</file>
  </gresource>
</gresources>
