import('i18n').gettext('acewright', preset: 'glib')
