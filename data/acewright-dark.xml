<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="acewright-dark" name="Acewright Dark" version="1.0">
  <style name="text" foreground="#deddda" background="#242424"/>
  <style name="cursor" foreground="#deddda"/>
  <style name="current-line" background="#2f2f2f"/>
  <style name="line-numbers" foreground="#85838a" background="#242424"/>
  <style name="current-line-number" foreground="#deddda" background="#2f2f2f"/>
  <style name="bracket-match" background="#4a4850" bold="true"/>
  <style name="search-match" foreground="#241f31" background="#f9f06b"/>

  <style name="def:comment" foreground="#9a9996" italic="true"/>
  <style name="def:preprocessor" foreground="#cdab8f"/>
  <style name="def:string" foreground="#7ed9a0"/>
  <style name="def:number" foreground="#dc8add"/>
  <style name="def:statement" foreground="#ffa348" bold="true"/>
  <style name="def:keyword" foreground="#ffa348" bold="true"/>
  <style name="def:function" bold="true"/>
  <style name="def:builtin" foreground="#8ab8f0"/>
</style-scheme>
