lib_sources += files('ace-standard-feed.c')
