#include "dictionary/ace-contract.h"
#include "native/link/ace-web-private.h"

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
look_up(const AceWeb *web, guint64 key)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(web->known, &key));
}

static guint
remember(AceWeb *web, guint64 key, guint number)
{
    g_hash_table_insert(web->known, g_memdup2(&key, sizeof key), GUINT_TO_POINTER(number));
    return number;
}

/* Nodes and links */

static Node *
get_node(const AceWeb *web, AceNode node)
{
    return &g_array_index(web->nodes, Node, node);
}

AceWeb *
ace_web_new(AceMarks *marks)
{
    AceWeb *web = g_new0(AceWeb, 1);

    web->marks = marks;
    web->nodes = g_array_new(FALSE, TRUE, sizeof(Node));
    web->links = g_array_new(FALSE, TRUE, sizeof(Link));
    web->waiting = g_array_new(FALSE, FALSE, sizeof(AceNode));
    web->tables = g_new0(AceNode, marks->dictionary->words->len);
    web->sources = g_new0(AceNode, marks->dictionary->words->len);
    web->sinks = g_new0(AceNode, marks->dictionary->words->len);
    web->values = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(AceProvenance)), 1);
    web->known = g_hash_table_new_full(hash_key, g_int64_equal, g_free, NULL);
    g_array_set_size(web->nodes, ace_web_contents(web, marks->dictionary->words->len));
    g_array_set_size(web->links, 1);
    return web;
}

void
ace_web_free(AceWeb *web)
{
    for (guint i = 0; i < web->nodes->len; i++) {
        g_clear_pointer(&get_node(web, i)->values, g_array_unref);
        g_clear_pointer(&get_node(web, i)->has, g_byte_array_unref);
    }
    g_array_unref(web->nodes);
    g_array_unref(web->links);
    g_array_unref(web->waiting);
    g_free(web->tables);
    g_free(web->sources);
    g_free(web->sinks);
    g_array_unref(web->values);
    g_hash_table_unref(web->known);
    g_free(web);
}

AceNode
ace_web_pile(const AceWeb *web)
{
    return ACE_NO_NODE + 1;
}

AceNode
ace_web_contents(const AceWeb *web, guint index)
{
    return ace_web_pile(web) + 1 + index;
}

AceNode
ace_web_add_node(AceWeb *web)
{
    return g_array_set_size(web->nodes, web->nodes->len + 1)->len - 1;
}

static void
wake(AceWeb *web, AceNode node)
{
    if (!get_node(web, node)->waiting && get_node(web, node)->values) {
        get_node(web, node)->waiting = true;
        g_array_append_val(web->waiting, node);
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
add_by_number(AceWeb *web, AceNode node, guint16 number)
{
    Node *to = get_node(web, node);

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
    wake(web, node);
}

void
ace_web_add(AceWeb *web, AceNode node, AceProvenance value)
{
    guint kind = value.from << 6 | value.extent << 4 | value.certainty << 2 | value.shifted << 1 |
                 value.indexed;
    guint64 key = make_key(KEY_VALUE, kind, (guint32) value.word << 16 | value.address);
    guint number = look_up(web, key);

    if (number == 0 && web->values->len > G_MAXUINT16)
        web->work = MAX_WORK;
    else if (number == 0)
        number = remember(web, key, g_array_append_val(web->values, value)->len - 1);
    if (number != 0)
        add_by_number(web, node, number);
}

static AceProvenance
get_value(const AceWeb *web, const GArray *numbers, guint index)
{
    return g_array_index(web->values, AceProvenance, g_array_index(numbers, guint16, index));
}

bool
ace_web_may_be_address(const AceWeb *web, guint16 number)
{
    return number >= ACE_ROM_SIZE || ace_marks_spot(web->marks, number) == ACE_SPOT_CODE_FIELD;
}

void
ace_web_add_number(AceWeb *web, AceNode node, guint16 number, AceCertainty certainty)
{
    AceProvenance value = {.address = number, .certainty = certainty};

    if (number >= ACE_ADDRESS_VIDEO && number < ACE_ADDRESS_CHARACTERS &&
        !ace_marks_block(web->marks, number))
        value = (AceProvenance){.from = ACE_FROM_ELSEWHERE, .certainty = certainty};
    if (ace_web_may_be_address(web, number))
        ace_web_add(web, node, value);
}

void
ace_web_add_address(AceWeb *web, AceNode node, guint index, guint16 address)
{
    const AceWord *word = ace_dictionary_word(web->marks->dictionary, index);

    ace_web_add(
        web, node,
        (AceProvenance){.address = address,
                        .word = index,
                        .from = ACE_FROM_WORD,
                        .shifted = address != word->parameters && address != word->code_field});
}

guint16
ace_web_data_of(const AceWeb *web, guint index)
{
    return ace_dictionary_word(web->marks->dictionary, index)->parameters;
}

void
ace_web_set_user(AceWeb *web, AceUser user)
{
    web->user = user;
}

static void
add_link(AceWeb *web, AceNode from, Link link)
{
    if (from == ACE_NO_NODE)
        return;
    web->work += LINK_WORK;
    link.user = web->user;
    link.next = get_node(web, from)->links;
    get_node(web, from)->links = web->links->len;
    g_array_append_val(web->links, link);
    wake(web, from);
}

/* A use is noted for each word that makes it. */
void
ace_web_link(AceWeb *web, AceNode from, AceLinkKind kind, guint16 amount, AceNode other)
{
    guint holder = web->user.holder ? web->user.holder->index : 0;
    guint64 key =
        make_key(KEY_LINK, from << 4 | kind,
                 kind == ACE_LINK_USE ? holder << 8 | amount << 1 | web->user.compiles : other);

    if ((kind == ACE_LINK_COPY && from == other) ||
        (other == ACE_NO_NODE && kind != ACE_LINK_USE) || look_up(web, key))
        return;
    remember(web, key, 1);
    add_link(web, from, (Link){.other = other, .amount = amount, .kind = kind});
}

AceNode
ace_web_access(AceWeb *web, AceNode address, AceLinkKind kind)
{
    guint64 key = make_key(KEY_ACCESS, kind << 1 | web->user.compiles, address);
    AceNode node = look_up(web, key);

    if (node) {
        ace_web_use(web, address, kind < ACE_LINK_STORE ? ACE_USE_READ : ACE_USE_WRITE);
        return node;
    }
    node = remember(web, key, ace_web_add_node(web));
    ace_web_link(web, address, kind, 0, node);
    return node;
}

bool
ace_web_share_node(AceWeb *web, AceNode base, guint16 word, guint16 number, AceNode *node)
{
    guint64 key = make_key(KEY_TERM, base, (guint32) word << 16 | number);
    bool is_new = (*node = look_up(web, key)) == ACE_NO_NODE;

    if (is_new)
        *node = remember(web, key, ace_web_add_node(web));
    return is_new;
}

void
ace_web_link_shift(AceWeb *web, AceNode from, guint16 amount, AceRange range, AceNode other)
{
    if (amount == 0 && range.span == 0)
        ace_web_link(web, from, ACE_LINK_COPY, 0, other);
    else
        add_link(web, from,
                 (Link){.other = other, .amount = amount, .range = range, .kind = ACE_LINK_SHIFT});
}

void
ace_web_use(AceWeb *web, AceNode node, AceUse use)
{
    ace_web_link(web, node, ACE_LINK_USE, use, ACE_NO_NODE);
}

bool
ace_web_has(const AceWeb *web, AceNode node, AceFrom from)
{
    const GArray *values = get_node(web, node)->values;

    for (guint i = 0; values && i < values->len; i++) {
        if (get_value(web, values, i).from == from)
            return true;
    }
    return false;
}

bool
ace_web_settle(AceWeb *web)
{
    for (guint i = 0; i < web->waiting->len && web->work < MAX_WORK; i++) {
        AceNode node = g_array_index(web->waiting, AceNode, i);
        const GArray *values = get_node(web, node)->values;

        get_node(web, node)->waiting = false;
        for (guint next = get_node(web, node)->links; next != 0 && web->work < MAX_WORK;) {
            Link link = g_array_index(web->links, Link, next);

            for (; link.done < values->len; link.done++, web->work++) {
                if (link.kind == ACE_LINK_COPY)
                    add_by_number(web, link.other, g_array_index(values, guint16, link.done));
                else
                    ace_web_carry(web, &link, get_value(web, values, link.done));
            }
            g_array_index(web->links, Link, next).done = link.done;
            next = link.next;
        }
    }
    g_array_set_size(web->waiting, 0);
    return web->work < MAX_WORK;
}
