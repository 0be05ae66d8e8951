/* Prepares variables for register allocation. It removes dead bytes, and coalesces copies by an
 * interference graph, the most often run first. A value that a VARIABLE holds too is reloaded
 * from there and not spilled. Values that are live across a call that may recurse are pushed, since
 * each variable has only one place in memory. Liveness is up to date afterwards. */
#include "native/z80/lir.h"

#include "native/ir/ir-alias.h"

#define MOST_READS 3     /* for each write, of a variable that has a home */
#define MOST_JOINED 4096 /* variables that are copied, since the table of clashes is square */

static guint
index_of(Z80Byte byte)
{
    return byte - Z80_VARIABLES;
}

static void
drop_ops(LirBlock *block, bool (*is_idle)(const LirOp *op))
{
    guint kept = 0;

    for (guint i = 0; i < block->ops->len; i++) {
        if (!is_idle(lir_op(block, i)))
            *lir_op(block, kept++) = *lir_op(block, i);
    }
    g_array_set_size(block->ops, kept);
}

static bool
writes_nothing(const LirOp *op)
{
    return op->kind <= LIR_LOAD && !op->writes[0] && !op->writes[1];
}

/* Bytes that nothing needs */

static bool
is_needed(const bool *needed, Z80Byte byte)
{
    return z80_is_variable(byte) && needed[index_of(byte)];
}

/* The low byte of a sum owes nothing to the high bytes of its terms. */
static guint
find_needed_reads(const LirOp *op, const bool *needed)
{
    bool low = is_needed(needed, op->writes[0]);
    bool high = is_needed(needed, op->writes[1]);

    if (op->kind == LIR_COPY)
        return low | high << 1;
    if (op->kind <= LIR_LOAD && !high && !low)
        return 0;
    if (!high && (op->kind == LIR_ADD || op->kind == LIR_SUB || op->kind == LIR_SHL))
        return 1U << LIR_A | 1U << LIR_B;
    return Z80_ALL;
}

static bool
mark_needed(const LirFunction *function, bool *needed)
{
    bool changed = false;

    for (guint b = function->count; b-- > 0;) {
        for (guint i = function->blocks[b].ops->len; i-- > 0;) {
            const LirOp *op = lir_op(&function->blocks[b], i);
            guint reads = find_needed_reads(op, needed);

            for (guint n = 0; n < Z80_REGISTERS; n++) {
                if (reads >> n & 1 && z80_is_variable(op->reads[n]) &&
                    !needed[index_of(op->reads[n])])
                    changed = needed[index_of(op->reads[n])] = true;
            }
        }
    }
    return changed;
}

static void
drop_unneeded(LirFunction *function)
{
    g_autofree bool *needed = g_new0(bool, 2 * function->variables->len + 1);

    while (mark_needed(function, needed))
        continue;
    for (guint b = 0; b < function->count; b++) {
        for (guint i = 0; i < function->blocks[b].ops->len; i++) {
            LirOp *op = lir_op(&function->blocks[b], i);
            guint reads = find_needed_reads(op, needed);

            for (guint n = 0; n < Z80_REGISTERS; n++) {
                op->reads[n] = reads >> n & 1 ? op->reads[n] : Z80_NO_BYTE;
                op->writes[n] = is_needed(needed, op->writes[n]) ? op->writes[n] : Z80_NO_BYTE;
            }
        }
        drop_ops(&function->blocks[b], writes_nothing);
    }
}

/* Doubling a value whose sign is about to be tested leaves that sign in the carry. */
static void
test_by_carry(LirBlock *block)
{
    guint count = block->ops->len;
    LirOp *branch = count >= 2 ? lir_op(block, count - 1) : NULL;
    const LirOp *shift = branch ? branch - 1 : NULL;

    if (!branch || branch->kind != LIR_BRANCH || branch->test != LIR_BIT || branch->number != 7 ||
        shift->kind != LIR_SHL || shift->number != 1 ||
        branch->reads[0] != shift->reads[shift->writes[1] != Z80_NO_BYTE])
        return;
    branch->test = LIR_CARRY;
    memcpy(branch->reads, shift->reads, sizeof branch->reads);
    memcpy(branch->writes, shift->writes, sizeof branch->writes);
    g_array_remove_index(block->ops, count - 2);
}

static bool
has_other_reader(const LirFunction *function, const LirOp *reader, Z80Byte byte)
{
    for (guint b = 0; b < function->count; b++) {
        for (guint i = 0; i < function->blocks[b].ops->len; i++) {
            const LirOp *op = lir_op(&function->blocks[b], i);

            for (guint n = 0; op != reader && n < Z80_REGISTERS; n++) {
                if (op->reads[n] == byte)
                    return true;
            }
        }
    }
    return false;
}

/* The sign of the difference of two bytes is the borrow, so it needs no high byte. */
static void
test_by_borrow(const LirFunction *function, LirBlock *block)
{
    guint count = block->ops->len;
    LirOp *branch = count >= 2 ? lir_op(block, count - 1) : NULL;
    const LirOp *sum = branch ? branch - 1 : NULL;

    if (!branch || branch->kind != LIR_BRANCH || branch->test != LIR_BIT || sum->kind != LIR_SUB ||
        branch->reads[0] != sum->writes[1] || sum->reads[LIR_A + 1] != Z80_ZERO ||
        sum->reads[LIR_B + 1] != Z80_ZERO || has_other_reader(function, branch, sum->writes[1]))
        return;
    branch->test = sum->writes[0] ? LIR_BORROW : LIR_BELOW;
    branch->reads[LIR_A] = sum->reads[LIR_A];
    branch->reads[LIR_B] = sum->reads[LIR_B];
    branch->writes[0] = sum->writes[0];
    g_array_remove_index(block->ops, count - 2);
}

/* The test of a +LOOP has to step its counter anyway. */
static void
step_by_test(LirBlock *block)
{
    guint count = block->ops->len;
    LirOp *branch = count >= 2 ? lir_op(block, count - 1) : NULL;

    for (guint i = count - 1;
         branch && branch->kind == LIR_BRANCH && branch->test == LIR_GOES_ON && i-- > 0;) {
        const LirOp *sum = lir_op(block, i);

        if (sum->kind != LIR_ADD || memcmp(sum->reads, branch->reads, LIR_C * sizeof(Z80Byte)) != 0)
            continue;
        for (const LirOp *later = sum + 1; later <= branch; later++) {
            for (guint n = 0; n < Z80_REGISTERS; n++) {
                if (z80_is_variable(later->reads[n]) &&
                    lir_variable_of(later->reads[n]) == lir_variable_of(sum->writes[1]))
                    return;
            }
        }
        memcpy(branch->writes, sum->writes, sizeof branch->writes);
        g_array_remove_index(block->ops, i);
        return;
    }
}

/* Joining */

typedef struct {
    guint to, from;
    double weight;
} Copy;

typedef struct {
    GArray *copies;
    GArray *members; /* the variables in those */
    guint *rows;     /* for each variable, its place among the members from 1, or 0 */
    guint *leaders;  /* for each variable, the one that it has joined */
    guint8 *clashes; /* for each two members */
} Joining;

static guint8 *
clash(const Joining *joining, guint one, guint other)
{
    return &joining->clashes[(joining->rows[one] - 1) * (gsize) joining->members->len +
                             joining->rows[other] - 1];
}

static void
find_copies(const LirBlock *block, Joining *joining)
{
    for (guint i = 0; i < block->ops->len; i++) {
        const LirOp *op = lir_op(block, i);

        for (guint half = 0; op->kind == LIR_COPY && half < 2; half++) {
            if (!z80_is_variable(op->reads[half]) || op->reads[half] % 2 != half ||
                joining->members->len >= MOST_JOINED)
                continue;

            guint both[] = {lir_variable_of(op->writes[half]), lir_variable_of(op->reads[half])};
            g_array_append_val(joining->copies, ((Copy){both[0], both[1], block->source->weight}));
            for (guint n = 0; n < 2; n++) {
                if (joining->rows[both[n]] == 0)
                    joining->rows[both[n]] = g_array_append_val(joining->members, both[n])->len;
            }
        }
    }
}

/* Adds to the interference graph. A low byte interferes only with low bytes, and a copy does not
 * interfere with its source. */
static void
note_clashes(const LirOp *op, const guint8 *live, const Joining *joining)
{
    for (guint n = 0; n < Z80_REGISTERS; n++) {
        Z80Byte written = op->writes[n];

        for (guint m = 0;
             written && joining->rows[lir_variable_of(written)] && m < joining->members->len; m++) {
            guint other = g_array_index(joining->members, guint, m);
            Z80Byte byte = Z80_VARIABLES + 2 * other + written % 2;

            if (lir_is_live(live, byte) && !(op->kind == LIR_COPY && op->reads[n] == byte))
                *clash(joining, lir_variable_of(written), other) =
                    *clash(joining, other, lir_variable_of(written)) = true;
        }
    }
}

static guint
leader_of(const Joining *joining, guint variable)
{
    while (joining->leaders[variable] != variable)
        variable = joining->leaders[variable];
    return variable;
}

static int
heavier_first(gconstpointer first, gconstpointer second)
{
    double one = ((const Copy *) first)->weight;
    double other = ((const Copy *) second)->weight;

    return (one < other) - (one > other);
}

static void
join_copies(const Joining *joining)
{
    g_array_sort(joining->copies, heavier_first);
    for (guint i = 0; i < joining->copies->len; i++) {
        guint to = leader_of(joining, g_array_index(joining->copies, Copy, i).to);
        guint from = leader_of(joining, g_array_index(joining->copies, Copy, i).from);

        if (to == from || *clash(joining, to, from))
            continue;
        joining->leaders[from] = to;
        for (guint m = 0; m < joining->members->len; m++) {
            guint other = g_array_index(joining->members, guint, m);

            *clash(joining, to, other) = *clash(joining, other, to) |= *clash(joining, from, other);
        }
    }
}

static void
rename_bytes(const Joining *joining, LirOp *op)
{
    for (guint n = 0; n < 2 * Z80_REGISTERS; n++) {
        Z80Byte *byte = n < Z80_REGISTERS ? &op->reads[n] : &op->writes[n - Z80_REGISTERS];

        if (z80_is_variable(*byte))
            *byte = Z80_VARIABLES + 2 * leader_of(joining, lir_variable_of(*byte)) + *byte % 2;
    }
    for (guint half = 0; op->kind == LIR_COPY && half < 2; half++) {
        if (op->reads[half] == op->writes[half])
            op->reads[half] = op->writes[half] = Z80_NO_BYTE;
    }
}

static void
join_variables(LirFunction *function)
{
    g_autoptr(GArray) copies = g_array_new(FALSE, FALSE, sizeof(Copy));
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree guint *rows = g_new0(guint, function->variables->len + 1);
    g_autofree guint *leaders = g_new0(guint, function->variables->len + 1);
    g_autofree guint8 *live = g_malloc(lir_live_size(function));
    Joining joining = {copies, members, rows, leaders, NULL};

    for (guint b = 0; b < function->count; b++)
        find_copies(&function->blocks[b], &joining);
    for (guint i = 0; i < function->variables->len; i++)
        leaders[i] = i;
    joining.clashes = g_malloc0((gsize) members->len * members->len + 1);
    for (guint b = 0; b < function->count; b++) {
        lir_live_at_end(function, &function->blocks[b], live);
        for (guint i = function->blocks[b].ops->len; i-- > 0;) {
            note_clashes(lir_op(&function->blocks[b], i), live, &joining);
            lir_step_back(lir_op(&function->blocks[b], i), live);
        }
    }
    join_copies(&joining);
    for (guint b = 0; b < function->count; b++) {
        for (guint i = 0; i < function->blocks[b].ops->len; i++)
            rename_bytes(&joining, lir_op(&function->blocks[b], i));
        drop_ops(&function->blocks[b], writes_nothing);
    }
    g_free(joining.clashes);
}

/* Variables that are in memory already */

/* The Ace's variable that may have the value of one of ours. */
typedef struct {
    const LirOp *access; /* a load or a store of it, or NULL */
    float reads;         /* how often a byte of ours is read, for each call */
    bool refused;
    bool lasts; /* beyond one block, or from a store */
} Home;

static bool
is_plain_access(const LirOp *op, LirKind kind)
{
    return op->kind == kind && op->node && op->number == 0 && !z80_is_variable(op->reads[0]) &&
           z80_are_halves(op->reads[0], op->reads[1]);
}

/* The access that has in memory the @byte that the operation at @index writes, or NULL. */
static const LirOp *
find_access(const LirBlock *block, guint index, Z80Byte byte)
{
    const LirOp *op = lir_op(block, index);

    if (is_plain_access(op, LIR_LOAD))
        return ir_reads_system(op->node) ? NULL : op;
    if (op->kind > LIR_LOAD || index + 1 == block->ops->len || !is_plain_access(op + 1, LIR_STORE))
        return NULL;
    return op[1].reads[LIR_B + byte % 2] == byte ? op + 1 : NULL;
}

static void
propose_homes(const LirBlock *block, Home *homes)
{
    for (guint i = 0; i < block->ops->len; i++) {
        const LirOp *op = lir_op(block, i);

        for (guint n = 0; n < Z80_REGISTERS; n++) {
            if (z80_is_variable(op->reads[n]))
                homes[lir_variable_of(op->reads[n])].reads += (float) block->source->weight;
            if (!op->writes[n])
                continue;

            Home *home = &homes[lir_variable_of(op->writes[n])];
            const LirOp *access = find_access(block, i, op->writes[n]);

            home->refused |=
                !access || (home->access && (home->access->reads[0] != access->reads[0] ||
                                             home->access->node->number != access->node->number));
            home->lasts |= access != op;
            home->access = access;
        }
    }
}

/* Refuses each home that may be changed while its variable is live. */
static void
check_homes(const LirFunction *function, const LirBlock *block, Home *homes, const GArray *proposed,
            guint8 *live)
{
    lir_live_at_end(function, block, live);
    for (guint i = block->ops->len; i-- > 0;) {
        LirOp *op = lir_op(block, i);

        for (guint n = 0; op->kind > LIR_LOAD && op->node && n < proposed->len; n++) {
            Z80Byte byte = g_array_index(proposed, Z80Byte, n);
            Home *home = &homes[lir_variable_of(byte)];

            if (lir_is_live(live, byte) && ir_may_clobber(op->node, home->access->node))
                home->refused |= !is_plain_access(op, LIR_STORE) ||
                                 op->reads[0] != home->access->reads[0] ||
                                 op->reads[LIR_B + byte % 2] != byte;
        }
        lir_step_back(op, live);
    }
    for (guint n = 0; n < proposed->len; n++) {
        Z80Byte byte = g_array_index(proposed, Z80Byte, n);

        homes[lir_variable_of(byte)].lasts |= lir_is_live(live, byte);
    }
}

/* One that is read much more often than it is written is quicker in an operand. */
static bool
is_good_home(const LirFunction *function, const Home *home, const LirVariable *variable)
{
    if (!home->access || home->refused)
        return false;
    return !home->lasts || (home->reads <= MOST_READS * variable->writes &&
                            ir_span_is_steady(function->source, ir_span_of(home->access->node)));
}

/* A load of a variable that has a home is put off until the value is wanted. */
static void
find_homes(LirFunction *function, guint8 *live)
{
    guint count = function->variables->len;
    g_autofree Home *homes = g_new0(Home, count + 1);
    g_autoptr(GArray) proposed = g_array_new(FALSE, FALSE, sizeof(Z80Byte));

    for (guint b = 0; b < function->count; b++)
        propose_homes(&function->blocks[b], homes);
    for (guint i = 0; i < 2 * count; i++) {
        if (homes[i / 2].access && !homes[i / 2].refused)
            g_array_append_val(proposed, ((Z80Byte){Z80_VARIABLES + i}));
    }
    for (guint b = 0; b < function->count; b++)
        check_homes(function, &function->blocks[b], homes, proposed, live);
    for (guint v = 0; v < count; v++) {
        LirVariable *variable = &g_array_index(function->variables, LirVariable, v);

        if (is_good_home(function, &homes[v], variable))
            memcpy(variable->home, homes[v].access->reads, sizeof variable->home);
    }
    for (guint b = 0; b < function->count; b++) {
        for (guint i = 0; i < function->blocks[b].ops->len; i++) {
            LirOp *op = lir_op(&function->blocks[b], i);

            if (!is_plain_access(op, LIR_LOAD) ||
                !lir_variable(function, MAX(op->writes[0], op->writes[1]))->home[0])
                continue;
            op->kind = LIR_COPY;
            memset(op->reads, 0, sizeof op->reads);
        }
    }
}

/* Calls that may come back */

static bool
touches(const LirOp *op, guint variable)
{
    for (guint n = 0; n < Z80_REGISTERS; n++) {
        if ((z80_is_variable(op->reads[n]) && lir_variable_of(op->reads[n]) == variable) ||
            (op->writes[n] && lir_variable_of(op->writes[n]) == variable))
            return true;
    }
    return false;
}

/* A variable that is live across a call, and the operation before which it must be back. */
typedef struct {
    guint variable, needed;
} Saved;

static int
later_first(gconstpointer first, gconstpointer second)
{
    return (int) ((const Saved *) second)->needed - (int) ((const Saved *) first)->needed;
}

/* What is needed last is pushed first, so that each is popped just before its use. */
static void
save_round_call(const LirFunction *function, LirBlock *block, guint call, const guint8 *live)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Saved));
    const IrNode *node = lir_op(block, call)->node;

    for (guint v = 0; v < function->variables->len; v++) {
        Saved saved = {v, call + 1};

        if (!lir_is_live(live, Z80_VARIABLES + 2 * v) &&
            !lir_is_live(live, Z80_VARIABLES + 2 * v + 1))
            continue;
        while (saved.needed < block->ops->len && lir_op(block, saved.needed)->kind <= LIR_STORE &&
               !touches(lir_op(block, saved.needed), v))
            saved.needed++;
        g_array_append_val(all, saved);
    }
    g_array_sort(all, later_first);
    for (guint i = 0; i < all->len; i++) {
        Saved saved = g_array_index(all, Saved, i);
        LirOp save = {.kind = LIR_SAVE, .node = node};
        LirOp restore = {.kind = LIR_RESTORE, .node = node};

        for (guint half = 0; half < 2; half++) {
            Z80Byte byte = Z80_VARIABLES + 2 * saved.variable + half;

            save.reads[half] = restore.writes[half] = lir_is_live(live, byte) ? byte : Z80_NO_BYTE;
        }
        g_array_insert_val(block->ops, saved.needed + i, restore);
        g_array_insert_val(block->ops, call + i, save);
    }
}

static void
save_round_calls(LirFunction *function, LirBlock *block, guint8 *live)
{
    lir_live_at_end(function, block, live);
    for (guint i = block->ops->len; i-- > 0;) {
        LirOp op = *lir_op(block, i);
        LirOp results = {0};

        memcpy(results.writes, op.writes, sizeof op.writes);
        lir_step_back(&results, live);
        if (op.kind == LIR_FIXED && op.node && op.node->reenters)
            save_round_call(function, block, i, live);
        lir_step_back(&op, live);
    }
}

/* A value is saved as soon as it can be, so that its register is free for the call's inputs. */
static void
save_early(LirBlock *block)
{
    for (guint i = 0; i < block->ops->len; i++) {
        LirOp save = *lir_op(block, i);
        guint place = i;

        if (save.kind != LIR_SAVE)
            continue;
        for (; place > 0 && lir_op(block, place - 1)->kind <= LIR_STORE; place--) {
            const LirOp *before = lir_op(block, place - 1);

            if ((MAX(before->writes[0], before->writes[1]) | 1) ==
                (MAX(save.reads[0], save.reads[1]) | 1))
                break;
            *lir_op(block, place) = *before;
        }
        *lir_op(block, place) = save;
    }
}

static void
tally_uses(LirFunction *function, const LirBlock *block)
{
    for (guint i = 0; i < block->ops->len; i++) {
        const LirOp *op = lir_op(block, i);

        for (guint n = 0; n < Z80_REGISTERS; n++) {
            if (z80_is_variable(op->reads[n]))
                lir_variable(function, op->reads[n])->readers++;
            if (!op->writes[n])
                continue;
            lir_variable(function, op->writes[n])->halves |= 1U << op->writes[n] % 2;
            lir_variable(function, op->writes[n])->writes += (float) block->source->weight;
        }
    }
}

void
lir_settle_variables(LirFunction *function)
{
    g_autofree guint8 *live = g_malloc(lir_live_size(function));

    drop_unneeded(function);
    for (guint b = 0; b < function->count; b++) {
        test_by_carry(&function->blocks[b]);
        test_by_borrow(function, &function->blocks[b]);
        step_by_test(&function->blocks[b]);
    }
    lir_find_live(function);
    join_variables(function);
    lir_find_live(function);
    for (guint b = 0; b < function->count; b++) {
        save_round_calls(function, &function->blocks[b], live);
        save_early(&function->blocks[b]);
        tally_uses(function, &function->blocks[b]);
    }
    lir_find_live(function);
    find_homes(function, live);
}
