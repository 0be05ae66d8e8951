#include "dictionary/ace-contract.h"
#include "native/link/ace-points-to-private.h"

#define MAX_WORK 8000000 /* values carried over links: about a quarter of a second */
#define LINK_WORK 8      /* what making a link counts for, as it takes more room than a value */
#define FEW_VALUES 8

/* What has been made already */

typedef enum {
    KEY_VALUE,
    KEY_LINK,
    KEY_ACCESS,
    KEY_TERM,
} KeyKind;

static guint
hash_key(gconstpointer key)
{
    return (guint) (*(const guint64 *) key * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) >> 32);
}

/* @high has up to 30 bits. */
static guint64
make_key(KeyKind kind, guint high, guint32 low)
{
    return (guint64) kind << 62 | (guint64) high << 32 | low;
}

static guint
look_up(const AcePointsTo *graph, guint64 key)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(graph->known, &key));
}

static guint
remember(AcePointsTo *graph, guint64 key, guint number)
{
    g_hash_table_insert(graph->known, g_memdup2(&key, sizeof key), GUINT_TO_POINTER(number));
    return number;
}

/* Nodes and links */

static Node *
get_node(const AcePointsTo *graph, AceNode node)
{
    return &g_array_index(graph->nodes, Node, node);
}

AcePointsTo *
ace_points_to_new(AceMarks *marks)
{
    AcePointsTo *graph = g_new0(AcePointsTo, 1);

    graph->marks = marks;
    graph->nodes = g_array_new(FALSE, TRUE, sizeof(Node));
    graph->links = g_array_new(FALSE, TRUE, sizeof(Link));
    graph->waiting = g_array_new(FALSE, FALSE, sizeof(AceNode));
    graph->tables = g_new0(AceNode, marks->dictionary->words->len);
    graph->sources = g_new0(AceNode, marks->dictionary->words->len);
    graph->sinks = g_new0(AceNode, marks->dictionary->words->len);
    graph->values = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(AceProvenance)), 1);
    graph->known = g_hash_table_new_full(hash_key, g_int64_equal, g_free, NULL);
    g_array_set_size(graph->nodes, ace_points_to_contents(graph, marks->dictionary->words->len));
    g_array_set_size(graph->links, 1);
    return graph;
}

void
ace_points_to_free(AcePointsTo *graph)
{
    for (guint i = 0; i < graph->nodes->len; i++) {
        g_clear_pointer(&get_node(graph, i)->values, g_array_unref);
        g_clear_pointer(&get_node(graph, i)->has, g_byte_array_unref);
    }
    g_array_unref(graph->nodes);
    g_array_unref(graph->links);
    g_array_unref(graph->waiting);
    g_free(graph->tables);
    g_free(graph->sources);
    g_free(graph->sinks);
    g_array_unref(graph->values);
    g_hash_table_unref(graph->known);
    g_free(graph);
}

AceNode
ace_points_to_untracked(const AcePointsTo *graph)
{
    return ACE_NO_NODE + 1;
}

AceNode
ace_points_to_contents(const AcePointsTo *graph, guint index)
{
    return ace_points_to_untracked(graph) + 1 + index;
}

AceNode
ace_points_to_add_node(AcePointsTo *graph)
{
    return g_array_set_size(graph->nodes, graph->nodes->len + 1)->len - 1;
}

static void
wake(AcePointsTo *graph, AceNode node)
{
    if (!get_node(graph, node)->waiting && get_node(graph, node)->values) {
        get_node(graph, node)->waiting = true;
        g_array_append_val(graph->waiting, node);
    }
}

/* Returns false if it was set. */
static bool
set_bit(GByteArray *bits, guint number)
{
    guint old = bits->len;

    if (number / 8 >= old)
        memset(g_byte_array_set_size(bits, number / 8 + 1)->data + old, 0, number / 8 + 1 - old);

    bool was_set = bits->data[number / 8] >> number % 8 & 1;
    bits->data[number / 8] |= 1U << number % 8;
    return !was_set;
}

static void
add_by_number(AcePointsTo *graph, AceNode node, guint16 number)
{
    Node *to = get_node(graph, node);

    if (node == ACE_NO_NODE)
        return;
    if (!to->values)
        to->values = g_array_new(FALSE, FALSE, sizeof number);
    for (guint i = 0; !to->has && i < to->values->len; i++) {
        if (g_array_index(to->values, guint16, i) == number)
            return;
    }
    if (to->has && !set_bit(to->has, number))
        return;
    g_array_append_val(to->values, number);
    if (to->values->len == FEW_VALUES) {
        to->has = g_byte_array_new();
        for (guint i = 0; i < FEW_VALUES; i++)
            set_bit(to->has, g_array_index(to->values, guint16, i));
    }
    wake(graph, node);
}

void
ace_points_to_add(AcePointsTo *graph, AceNode node, AceProvenance value)
{
    guint kind = value.compiled << 10 | value.from << 6 | value.extent << 4 | value.certainty << 2 |
                 value.shifted << 1 | value.indexed;
    guint64 key = make_key(KEY_VALUE, kind, (guint32) value.word << 16 | value.address);
    guint number = look_up(graph, key);

    if (number == 0 && graph->values->len > G_MAXUINT16)
        graph->work = MAX_WORK;
    else if (number == 0)
        number = remember(graph, key, g_array_append_val(graph->values, value)->len - 1);
    if (number != 0)
        add_by_number(graph, node, number);
}

static AceProvenance
get_value(const AcePointsTo *graph, const GArray *numbers, guint index)
{
    return g_array_index(graph->values, AceProvenance, g_array_index(numbers, guint16, index));
}

bool
ace_points_to_may_be_address(const AcePointsTo *graph, guint16 number)
{
    return number >= ACE_ROM_SIZE || ace_marks_spot(graph->marks, number) == ACE_SPOT_CODE_FIELD;
}

void
ace_points_to_add_number(AcePointsTo *graph, AceNode node, guint16 number, AceCertainty certainty)
{
    AceProvenance value = {.address = number, .certainty = certainty};

    if (number >= ACE_ADDRESS_VIDEO && number < ACE_ADDRESS_CHARACTERS &&
        !ace_marks_block(graph->marks, number))
        value = (AceProvenance){.from = ACE_FROM_ELSEWHERE, .certainty = certainty};
    if (ace_points_to_may_be_address(graph, number))
        ace_points_to_add(graph, node, value);
}

void
ace_points_to_add_address(AcePointsTo *graph, AceNode node, guint index, guint16 address)
{
    const AceWord *word = ace_dictionary_word(graph->marks->dictionary, index);

    ace_points_to_add(
        graph, node,
        (AceProvenance){.address = address,
                        .word = index,
                        .from = ACE_FROM_WORD,
                        .shifted = address != word->parameters && address != word->code_field});
}

guint16
ace_points_to_data_of(const AcePointsTo *graph, guint index)
{
    return ace_dictionary_word(graph->marks->dictionary, index)->parameters;
}

void
ace_points_to_set_user(AcePointsTo *graph, AceUser user)
{
    graph->user = user;
}

static void
add_link(AcePointsTo *graph, AceNode from, Link link)
{
    if (from == ACE_NO_NODE)
        return;
    graph->work += LINK_WORK;
    link.user = graph->user;
    link.next = get_node(graph, from)->links;
    get_node(graph, from)->links = graph->links->len;
    g_array_append_val(graph->links, link);
    wake(graph, from);
}

/* Two bits, for what a link depends on beside its nodes. */
static guint
key_of_user(const AcePointsTo *graph)
{
    return graph->user.compiles << 1 | graph->user.helps;
}

/* A use is noted for each word that makes it. */
void
ace_points_to_link(AcePointsTo *graph, AceNode from, AceLinkKind kind, guint16 amount,
                   AceNode other)
{
    guint holder = graph->user.holder ? graph->user.holder->index : 0;
    guint64 key =
        make_key(KEY_LINK, from << 4 | kind,
                 kind == ACE_LINK_USE ? holder << 8 | amount << 2 | key_of_user(graph) : other);

    if ((kind == ACE_LINK_COPY && from == other) ||
        (other == ACE_NO_NODE && kind != ACE_LINK_USE) || look_up(graph, key))
        return;
    remember(graph, key, 1);
    add_link(graph, from, (Link){.other = other, .amount = amount, .kind = kind});
}

AceNode
ace_points_to_access(AcePointsTo *graph, AceNode address, AceLinkKind kind)
{
    guint64 key = make_key(KEY_ACCESS, kind << 2 | key_of_user(graph), address);
    AceNode node = look_up(graph, key);

    if (node) {
        ace_points_to_use(graph, address, kind < ACE_LINK_STORE ? ACE_USE_READ : ACE_USE_WRITE);
        return node;
    }
    node = remember(graph, key, ace_points_to_add_node(graph));
    ace_points_to_link(graph, address, kind, 0, node);
    return node;
}

bool
ace_points_to_share_node(AcePointsTo *graph, AceNode base, guint16 word, guint16 number,
                         AceNode *node)
{
    guint64 key = make_key(KEY_TERM, base, (guint32) word << 16 | number);
    bool is_new = (*node = look_up(graph, key)) == ACE_NO_NODE;

    if (is_new)
        *node = remember(graph, key, ace_points_to_add_node(graph));
    return is_new;
}

void
ace_points_to_link_shift(AcePointsTo *graph, AceNode from, guint16 amount, AceRange range,
                         AceNode other)
{
    if (amount == 0 && range.span == 0)
        ace_points_to_link(graph, from, ACE_LINK_COPY, 0, other);
    else
        add_link(graph, from,
                 (Link){.other = other, .amount = amount, .range = range, .kind = ACE_LINK_SHIFT});
}

void
ace_points_to_use(AcePointsTo *graph, AceNode node, AceUse use)
{
    ace_points_to_link(graph, node, ACE_LINK_USE, use, ACE_NO_NODE);
}

bool
ace_points_to_has(const AcePointsTo *graph, AceNode node, AceFrom from)
{
    const GArray *values = get_node(graph, node)->values;

    for (guint i = 0; values && i < values->len; i++) {
        if (get_value(graph, values, i).from == from)
            return true;
    }
    return false;
}

bool
ace_points_to_solve(AcePointsTo *graph)
{
    for (guint i = 0; i < graph->waiting->len && graph->work < MAX_WORK; i++) {
        AceNode node = g_array_index(graph->waiting, AceNode, i);
        const GArray *values = get_node(graph, node)->values;

        get_node(graph, node)->waiting = false;
        for (guint next = get_node(graph, node)->links; next != 0 && graph->work < MAX_WORK;) {
            Link link = g_array_index(graph->links, Link, next);

            for (; link.done < values->len; link.done++, graph->work++) {
                if (link.kind == ACE_LINK_COPY)
                    add_by_number(graph, link.other, g_array_index(values, guint16, link.done));
                else
                    ace_points_to_transfer(graph, &link, get_value(graph, values, link.done));
            }
            g_array_index(graph->links, Link, next).done = link.done;
            next = link.next;
        }
    }
    g_array_set_size(graph->waiting, 0);
    return graph->work < MAX_WORK;
}

double
ace_points_to_effort(const AcePointsTo *graph)
{
    return (double) graph->work / MAX_WORK;
}

/* Whether the values of @node are put together from numbers, none of which looks like an address.
 */
static bool
is_computed(const AcePointsTo *graph, const Node *node)
{
    bool computed = false;

    for (guint i = 0; node->values && i < node->values->len; i++) {
        AceProvenance value = get_value(graph, node->values, i);
        bool is_chance = value.from == ACE_FROM_NUMBER && value.certainty >= ACE_LOOSE &&
                         value.address >= graph->marks->dictionary->end;

        if (value.from != ACE_FROM_MEMORY && value.from != ACE_FROM_BYTE && !is_chance)
            return false;
        computed |= value.from == ACE_FROM_MEMORY && value.indexed;
    }
    return computed;
}

static bool
is_used_as_address(const AcePointsTo *graph, const Node *node)
{
    for (guint next = node->links; next != 0; next = g_array_index(graph->links, Link, next).next) {
        const Link *link = &g_array_index(graph->links, Link, next);

        if (link->kind == ACE_LINK_USE ? link->amount <= ACE_USE_CALL
                                       : link->kind >= ACE_LINK_FETCH)
            return true;
    }
    return false;
}

bool
ace_points_to_find_computed(AcePointsTo *graph)
{
    for (AceNode node = 0; node < graph->nodes->len; node++) {
        if (is_computed(graph, get_node(graph, node)) &&
            is_used_as_address(graph, get_node(graph, node)))
            ace_points_to_add(graph, node, (AceProvenance){.from = ACE_FROM_COMPUTED});
    }
    return graph->waiting->len > 0;
}
