<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright/runtime">
    <file>arithmetic.s</file>
    <file>short.s</file>
    <file>float-conversions.s</file>
    <file>float-products.s</file>
    <file>float-quotients.s</file>
    <file>floats.s</file>
    <file>numerals.s</file>
    <file>screen.s</file>
    <file>text.s</file>
  </gresource>
</gresources>
