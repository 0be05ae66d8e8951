/* Lets code that is compiled later, for a program that is running, call the routines that are there
 * already. A routine that takes an input from its caller's cells is not shared so. */
#pragma once

#include "native/ace-codegen.h"
#include "native/runtime/ace-routines.h"

typedef struct {
    AceRoutine routine;
    guint16 address;
} AceLinkedRoutine;

/* The code is to call @routine where it is. This comes before ace_codegen_share(). */
void ace_codegen_borrow_routine(AceCodegen *codegen, AceLinkedRoutine routine);

/* Gives an AceLinkedRoutine for each that its own words will hold, and that may be shared. From
 * then on ace_codegen_link() asks for no word's place only because that holds one of them. */
GArray *ace_codegen_place_routines(AceCodegen *codegen, const AcePlaces *places);
