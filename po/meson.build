# update.py makes the template, as some of its text is in files that xgettext cannot read.
translations = i18n.gettext('acewright')[0]
