<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright">
    <file>templates/arcade/aliens.fs</file>
    <file>templates/arcade/art.fs</file>
    <file>templates/arcade/bombs.fs</file>
    <file>templates/arcade/demo.keys</file>
    <file>templates/arcade/main.fs</file>
    <file>templates/arcade/ship.fs</file>
    <file>templates/arcade/sounds.fs</file>
    <file>templates/arcade/title.fs</file>
    <file>templates/arcade/world.fs</file>
    <file>templates/empty/main.fs</file>
    <file>templates/platformer/art.fs</file>
    <file>templates/platformer/demo.keys</file>
    <file>templates/platformer/foes.fs</file>
    <file>templates/platformer/hero.fs</file>
    <file>templates/platformer/main.fs</file>
    <file>templates/platformer/map.fs</file>
    <file>templates/platformer/music.fs</file>
  </gresource>
</gresources>
