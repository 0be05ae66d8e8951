#include "web/player/ace-web-program.h"

#include "base/ace-freestanding.h"

/* It reads if it has @from, and otherwise writes or only counts. */
typedef struct {
    const uint8_t *from;
    uint8_t *to;
    size_t at;
} Stream;

static void
move_bytes(Stream *stream, void *bytes, size_t size)
{
    if (stream->from)
        memcpy(bytes, stream->from + stream->at, size);
    else if (stream->to && size > 0)
        memcpy(stream->to + stream->at, bytes, size);
    stream->at += size;
}

static uint64_t
move_number(Stream *stream, uint64_t number, unsigned size)
{
    uint64_t moved = 0;

    for (unsigned shift = 0; shift < 8 * size; shift += 8) {
        uint8_t byte = number >> shift;

        move_bytes(stream, &byte, 1);
        moved |= (uint64_t) byte << shift;
    }
    return moved;
}

#define NUMBER(field) ((field) = move_number(stream, field, sizeof(field)))
#define BYTES(field) move_bytes(stream, &(field), sizeof(field))

static void
move_processor(Stream *stream, AceZ80 *cpu)
{
    uint16_t *pairs[] = {&cpu->pc,     &cpu->sp,     &cpu->bc,     &cpu->de,
                         &cpu->hl,     &cpu->ix,     &cpu->iy,     &cpu->memptr,
                         &cpu->af_alt, &cpu->bc_alt, &cpu->de_alt, &cpu->hl_alt};
    void *singles[] = {&cpu->a,    &cpu->f,    &cpu->i,       &cpu->r,      &cpu->im,
                       &cpu->iff1, &cpu->iff2, &cpu->flagged, &cpu->halted, &cpu->deferred};

    NUMBER(cpu->clock);
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        NUMBER(*pairs[i]);
    for (size_t i = 0; i < sizeof singles / sizeof *singles; i++)
        move_bytes(stream, singles[i], 1);
}

/* A printer and a serial chip have nothing to work on in a page, so they start at rest. */
static void
move_machine(Stream *stream, AceMachine *machine)
{
    move_processor(stream, &machine->cpu);
    BYTES(machine->model);
    BYTES(machine->add_ons);
    BYTES(machine->wait_states);
    BYTES(machine->speaker);
    BYTES(machine->ay_selected);
    BYTES(machine->ay_registers);
    BYTES(machine->colour_latch);
    BYTES(machine->colours);
    BYTES(machine->characters);
    BYTES(machine->memory);
    if (machine->model.ram_kb == ACE_PAGED_RAM_KB)
        BYTES(machine->hidden_page);
}

static void
move_in_place(Stream *stream, AceWebBytes *part)
{
    NUMBER(part->size);
    if (stream->from) {
        part->bytes = stream->from + stream->at;
        stream->at += part->size;
    } else {
        move_bytes(stream, (void *) part->bytes, part->size);
    }
}

static size_t
move_program(Stream *stream, AceWebProgram *program)
{
    move_machine(stream, &program->machine);
    move_in_place(stream, &program->lines);
    move_in_place(stream, &program->tape);
    NUMBER(program->tape_position);
    return stream->at;
}

size_t
ace_web_program_write(AceWebProgram *program, uint8_t *bytes)
{
    return move_program(&(Stream){.to = bytes}, program);
}

void
ace_web_program_read(AceWebProgram *program, const uint8_t *bytes)
{
    memset(program, 0, sizeof *program);
    move_program(&(Stream){.from = bytes}, program);
}
