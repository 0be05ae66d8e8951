lsp_dependencies = [dependency('jsonrpc-glib-1.0', include_type: 'system'),
                    dependency('json-glib-1.0', include_type: 'system')]
liblsp = declare_dependency(
  link_with: static_library('lsp',
    'lsp-answers-editing.c', 'lsp-answers-names.c', 'lsp-channel.c', 'lsp-diagnostics.c',
    'lsp-documents.c', 'lsp-json.c', 'lsp-places.c', 'lsp-reader.c', 'lsp-requests.c',
    'lsp-server.c', 'lsp-text.c', 'lsp-uri.c',
    dependencies: [libace.partial_dependency(compile_args: true, includes: true), lsp_dependencies]),
  dependencies: lsp_dependencies,
)
