/* What the optimiser may take for granted of each word's data. */
#pragma once

#include "native/ir/ir-graph.h"
#include "native/link/ace-pointers.h"

/* With no field fixed. */
IrData *ace_data_new(const AceDictionary *dictionary, const AcePointers *pointers);
void ace_data_free(IrData *data);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IrData, ace_data_free)
