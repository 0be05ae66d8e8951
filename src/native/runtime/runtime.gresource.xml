<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright/runtime">
    <file>arithmetic.s</file>
  </gresource>
</gresources>
