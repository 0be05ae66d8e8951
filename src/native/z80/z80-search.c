#include "native/z80/z80-search.h"

#include "native/ir/ir-order.h"
#include "native/z80/z80-entry.h"

#define HOT 6 /* runs, for each of the program's, from which a loop gets the full effort */
#define LEAST_WIDTH 2
#define HEAD_WIDTH 4      /* times the usual, just after a loop's head */
#define HEAD_STARTS 3     /* candidates from which a loop is entered in every way */
#define MOST_ALIKE 4      /* that have the same promises, while others wait for room */
#define REGISTER_WORTH 5  /* in T-states, of a byte that need not be fetched */
#define INVARIANT_WORTH 2 /* the same, if an operand could have it */
#define JUMP_TIME 10
#define CHUNK 4096
#define PLACES 1024
#define KINDS 2048

/* A promise is the state of the registers at the end of a block, or at the head of a loop. */
typedef struct Promise Promise;
struct Promise {
    const Promise *earlier;
    Z80State state;
    guint key;
};

typedef struct Trail Trail;
struct Trail {
    const Trail *earlier;
    guint8 choices[Z80_MOST_CHOICES];
};

typedef struct {
    Z80State state;
    const Promise *promises;
    const Trail *trail;
    double cost, rank;
    guint open;  /* a hash of the promises that are yet to be kept */
    guint shape; /* a hash of the promise at the head of the innermost loop */
    guint8 choices[Z80_MOST_CHOICES];
} Candidate;

typedef struct {
    const LirBlock *block;
    int op; /* or -1 to enter the block, or the number of its operations to leave it */
} Step;

typedef struct {
    LirFunction *function;
    Z80Loop loop;
    GArray *beam, *found;
    guint *places;     /* in @found, from 1, by the hash of a candidate */
    GPtrArray *chunks; /* of memory, for promises and trails */
    gsize used;
    GArray **code; /* for each block, once the way is chosen; until then NULL */
    guint effort;
    double bound; /* above which a rank is of no use */
} Search;

static gpointer
allocate(Search *search, gsize size)
{
    if (search->chunks->len == 0 || search->used + size > CHUNK) {
        g_ptr_array_add(search->chunks, g_malloc(CHUNK));
        search->used = 0;
    }
    search->used += size;
    return (guint8 *) search->chunks->pdata[search->chunks->len - 1] + search->used - size;
}

/* Promises */

static guint
hash_state(const Z80State *state, guint seed)
{
    guint64 words[sizeof *state / sizeof(guint64)];
    guint64 hash = seed;

    G_STATIC_ASSERT(sizeof words == sizeof *state);
    memcpy(words, state, sizeof words);
    for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
        hash = (hash ^ words[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return (guint) hash;
}

static guint
key_of(const IrBlock *block, bool as_head)
{
    return 2 * block->index + as_head;
}

static const Z80State *
recall(Candidate *candidate, guint key, bool last_time)
{
    const Promise *promise = candidate->promises;

    while (promise && promise->key != key)
        promise = promise->earlier;
    g_assert(promise);
    if (last_time)
        candidate->open -= hash_state(&promise->state, key);
    return &promise->state;
}

/* Records the candidate's state under @key, for a later edge to start from or to meet. */
static void
make_promise(Search *search, Candidate *candidate, guint key)
{
    Promise *promise = allocate(search, sizeof *promise);

    *promise = (Promise){candidate->promises, candidate->state, key};
    candidate->promises = promise;
    candidate->open += hash_state(&promise->state, key);
}

/* Steps */

static float
weight_of(const Search *search, const IrBlock *block)
{
    return (float) (block->weight * search->function->source->weight);
}

/* Code on an edge that had none costs a jump too. */
static void
cross_edge(const Search *search, Z80Try *try, const IrBlock *from, const Z80State *target)
{
    float before = try->cost;

    try->weight = weight_of(search, from);
    try->code = search->code ? search->code[from->index] : NULL;
    z80_reconcile(try, target);
    if (try->cost > before && search->function->blocks[from->index].ops->len == 0 &&
        from->from->len == 1)
        try->cost += JUMP_TIME * try->weight + 3 * Z80_BYTE_COST;
}

static bool
is_hot(const Search *search, const IrBlock *block)
{
    return weight_of(search, block) >= HOT;
}

static void
enter(const Search *search, const LirBlock *block, Z80Try *try, Candidate *candidate)
{
    const IrBlock *source = block->source;
    GPtrArray *from = source->from;

    if (from->len == 1) {
        const IrBlock *above = from->pdata[0];
        const IrBlock *other = above->next[above->next[0] == source];

        try->state =
            *recall(candidate, key_of(above, false), !other || other->index < source->index);
        z80_enter_block(try, block->live);
    } else if (ir_is_head(source)) {
        try->state = *recall(candidate, key_of(from->pdata[0], false), true);

        Z80State head =
            z80_choose_head(try, &search->loop, is_hot(search, source) && search->effort >= 8);
        cross_edge(search, try, from->pdata[0], &head);
    } else if (from->len > 1) {
        const IrBlock *model = from->pdata[z80_choose(try, MIN(from->len, 4))];
        Z80State join = z80_choose_join(try, *recall(candidate, key_of(model, false), false));

        for (guint i = 0; i < from->len; i++) {
            try->state = *recall(candidate, key_of(from->pdata[i], false), true);
            cross_edge(search, try, from->pdata[i], &join);
        }
    }
}

static bool
goes_back(const IrBlock *block)
{
    return block->next[0] && block->next[0]->index <= block->index;
}

static void
leave(const Search *search, const IrBlock *block, Z80Try *try, Candidate *candidate)
{
    const IrBlock *head = block->next[0];

    if (goes_back(block))
        cross_edge(search, try, block,
                   recall(candidate, key_of(head, true), block->index == head->last));
    if (!head || goes_back(block))
        try->state = (Z80State){0};
}

/* The edges into a block are not all inside its loop, so those of a head have no operands. */
static void
allow_operands(const Search *search, Step step, Z80Try *try)
{
    const IrBlock *block = step.block->source;
    const IrBlock *head = block->loop;
    bool allowed = head && is_hot(search, head) && !(step.op < 0 && block == head) &&
                   block->weight >= 2 * ir_loop_entry(head)->weight;

    try->written = allowed ? search->loop.written : NULL;
    try->patch_weight = allowed ? weight_of(search, ir_loop_entry(head)) : 0;
}

/* Gives the condition of a branch. */
static guint
take_step(const Search *search, Step step, Z80Try *try, Candidate *candidate)
{
    const IrBlock *block = step.block->source;
    guint condition = Z80_ALWAYS;

    try->state = candidate->state;
    try->weight = weight_of(search, block);
    try->code = search->code ? search->code[block->index] : NULL;
    try->cost = 0;
    try->chosen = 0;
    try->failed = try->keeps_skew = false;
    try->destroys = 0;
    try->op = NULL;
    allow_operands(search, step, try);
    memset(try->wants, 0, sizeof try->wants);
    if (step.op < 0) {
        enter(search, step.block, try, candidate);
    } else if (step.op == (int) step.block->ops->len) {
        leave(search, block, try, candidate);
    } else {
        try->op = lir_op(step.block, step.op);
        condition = z80_select(try);
    }
    candidate->state = try->state;
    candidate->cost += try->cost;
    return condition;
}

static void
end_step(Search *search, Step step, Candidate *candidate)
{
    const IrBlock *block = step.block->source;

    if (step.op < 0 && ir_is_head(block))
        make_promise(search, candidate, key_of(block, true));
    if (step.op < 0)
        candidate->shape =
            block->loop ? hash_state(recall(candidate, key_of(block->loop, true), false), 0) : 0;
    if (step.op == (int) step.block->ops->len && block->next[0] && !goes_back(block))
        make_promise(search, candidate, key_of(block, false));
}

/* The beam */

static float
worth_in_register(const Search *search, Z80Byte byte)
{
    return search->loop.head && !search->loop.written[lir_variable_of(byte)] ? INVARIANT_WORTH
                                                                             : REGISTER_WORTH;
}

static float
worth_of(const Search *search, const Z80State *state)
{
    float worth = state->skew == 0 ? 0 : state->owns ? 2 * REGISTER_WORTH - 2 : 1;

    for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
        Z80Byte byte = reg == Z80_F ? Z80_NO_BYTE : state->holds[reg];

        if (z80_is_constant(byte))
            worth += 0.5F;
        else if (z80_is_variable(byte) && z80_find(state, byte, 0) == (int) reg &&
                 (!search->loop.head || search->loop.heat[lir_variable_of(byte)] > 0))
            worth += worth_in_register(search, byte) + (reg != Z80_A && reg % 2 != byte % 2);
    }
    return worth;
}

static void
offer(Search *search, const Candidate *candidate)
{
    guint *place = &search->places[hash_state(&candidate->state, candidate->open) % PLACES];
    Candidate *rival = *place > 0 && *place <= search->found->len
                           ? &g_array_index(search->found, Candidate, *place - 1)
                           : NULL;

    if (!rival || rival->open != candidate->open ||
        memcmp(&rival->state, &candidate->state, sizeof rival->state) != 0)
        *place = g_array_append_vals(search->found, candidate, 1)->len;
    else if (candidate->cost < rival->cost)
        *rival = *candidate;
}

static int
cheaper_first(gconstpointer first, gconstpointer second)
{
    const Candidate *one = *(Candidate *const *) first;
    const Candidate *other = *(Candidate *const *) second;

    return one->rank != other->rank ? (one->rank > other->rank) - (one->rank < other->rank)
                                    : (one > other) - (one < other);
}

static void
keep(Search *search, Step step, Candidate *candidate)
{
    Trail *trail = allocate(search, sizeof *trail);

    trail->earlier = candidate->trail;
    memcpy(trail->choices, candidate->choices, sizeof trail->choices);
    candidate->trail = trail;
    end_step(search, step, candidate);
    g_array_append_vals(search->beam, candidate, 1);
}

/* Keeps the best @width candidates. The cost of a promise is not known until an edge must meet it,
 * so it first takes the best for each way of starting the loop, and then only a few with the same
 * promises. */
static void
prune(Search *search, Step step, guint width)
{
    g_autoptr(GPtrArray) order = g_ptr_array_sized_new(search->found->len);
    bool starts = step.op < 0 && ir_is_head(step.block->source);

    for (guint i = 0; i < search->found->len; i++) {
        if (g_array_index(search->found, Candidate, i).rank <= search->bound)
            g_ptr_array_add(order, &g_array_index(search->found, Candidate, i));
    }
    qsort(order->pdata, order->len, sizeof(gpointer), cheaper_first);
    g_array_set_size(search->beam, 0);
    for (guint pass = starts || search->loop.head ? 0 : 1; pass < 3; pass++) {
        guint room = pass == 0 && !starts ? width / 2 : width;
        guint most = pass == 0 ? 1 : MAX(MOST_ALIKE, width / 6);
        guint8 alike[KINDS] = {0};

        for (guint i = 0; i < order->len && search->beam->len < room; i++) {
            Candidate *candidate = order->pdata[i];

            if (!candidate)
                continue;

            guint kind = (pass > 0 ? candidate->open
                          : starts ? hash_state(&candidate->state, 0)
                                   : candidate->shape) %
                         KINDS;
            if (pass == 2 || alike[kind] < most) {
                alike[kind]++;
                keep(search, step, g_steal_pointer(&order->pdata[i]));
            }
        }
    }
}

static void
advance(Search *search, Step step, guint width)
{
    float weight = weight_of(search, step.block->source);
    double margin = 60 * MAX(weight, search->loop.head ? weight_of(search, search->loop.head) : 0) +
                    16 * Z80_BYTE_COST;
    bool starts = step.op < 0 && ir_is_head(step.block->source);

    search->bound = G_MAXDOUBLE;
    g_array_set_size(search->found, 0);
    for (guint i = 0; i < (starts ? MIN(search->beam->len, HEAD_STARTS + search->effort / 8)
                                  : search->beam->len);
         i++) {
        Z80Try try = {.function = search->function};

        do {
            Candidate candidate = g_array_index(search->beam, Candidate, i);

            take_step(search, step, &try, &candidate);
            candidate.rank =
                candidate.cost - (try.failed ? 0 : weight * worth_of(search, &candidate.state));
            if (try.failed || candidate.rank > search->bound)
                continue;
            search->bound = MIN(search->bound, candidate.rank + margin);
            memcpy(candidate.choices, try.choices, sizeof try.choices);
            offer(search, &candidate);
        } while (z80_next_choices(&try));
    }
    g_assert(search->found->len > 0);
    prune(search, step, width);
}

/* Gives the choices of the best way, last first. */
static GPtrArray *
find_way(Search *search)
{
    GPtrArray *way = g_ptr_array_new();
    guint width = LEAST_WIDTH;

    g_array_set_size(search->beam, 1);
    for (guint b = 0; b < search->function->count; b++) {
        const LirBlock *block = &search->function->blocks[b];
        guint usual =
            MAX(LEAST_WIDTH, is_hot(search, block->source) ? search->effort : search->effort / 3);

        z80_loop_read(&search->loop, search->function, block->source->loop);
        if (ir_is_head(block->source))
            width = HEAD_WIDTH * usual;
        for (int op = -1; op <= (int) block->ops->len; op++) {
            advance(search, (Step){block, op}, MAX(width, usual));
            width = MAX(usual, width * 7 / 8);
        }
    }
    for (const Trail *trail = g_array_index(search->beam, Candidate, 0).trail; trail;
         trail = trail->earlier)
        g_ptr_array_add(way, (gpointer) trail->choices);
    return way;
}

/* The code */

static void
add_instruction(Z80Code *code, Z80Op op, guint condition, const IrBlock *target, float weight)
{
    Z80Instruction instruction = {
        .op = op, .x = condition, .number = target->index, .weight = weight};

    g_array_append_val(code->instructions, instruction);
}

static void
follow_way(Search *search, const GPtrArray *way, guint *conditions)
{
    Candidate candidate = {0};
    Z80Try try = {.function = search->function};
    guint next = way->len;

    for (guint b = 0; b < search->function->count; b++) {
        const LirBlock *block = &search->function->blocks[b];

        z80_loop_read(&search->loop, search->function, block->source->loop);
        for (int op = -1; op <= (int) block->ops->len; op++) {
            memcpy(try.choices, way->pdata[--next], sizeof try.choices);

            guint condition = take_step(search, (Step){block, op}, &try, &candidate);
            conditions[b] = op == (int) block->ops->len - 1 ? condition : conditions[b];
            end_step(search, (Step){block, op}, &candidate);
        }
    }
}

void
z80_search(LirFunction *function, guint effort)
{
    g_autoptr(GArray) beam = g_array_new(FALSE, TRUE, sizeof(Candidate));
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Candidate));
    g_autoptr(GPtrArray) chunks = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify) g_array_unref);
    g_autofree guint *places = g_new0(guint, PLACES);
    g_autofree guint *conditions = g_new0(guint, function->count);
    Search search = {.function = function,
                     .beam = beam,
                     .found = found,
                     .places = places,
                     .chunks = chunks,
                     .effort = effort};
    g_autoptr(GPtrArray) way = find_way(&search);
    Z80Code *code = function->code;

    for (guint b = 0; b < function->count; b++)
        g_ptr_array_add(parts, g_array_new(FALSE, FALSE, sizeof(Z80Instruction)));
    search.code = (GArray **) parts->pdata;
    code->labels = function->count;
    follow_way(&search, way, conditions);
    z80_loop_clear(&search.loop);
    for (guint b = 0; b < function->count; b++) {
        const IrBlock *block = function->blocks[b].source;
        const GArray *part = parts->pdata[b];

        add_instruction(code, Z80_LABEL, 0, block, 0);
        g_array_append_vals(code->instructions, part->data, part->len);
        for (guint n = 0; n < 2 && block->next[n]; n++)
            add_instruction(code, Z80_JP, n == 0 && block->next[1] ? conditions[b] : Z80_ALWAYS,
                            block->next[n],
                            weight_of(&search, block->next[1] ? block->next[n] : block));
    }
}
