#include "dictionary/ace-contract.h"
#include "native/link/ace-web-private.h"

#define MAX_WORK 4000000 /* values carried over links: about a tenth of a second */
#define FIRST_SLOTS 4096
#define GOLDEN_RATIO G_GUINT64_CONSTANT(0x9E3779B97F4A7C15)

/* The set */

static guint64 *
find_slot(const AceWeb *web, guint64 key)
{
    guint i = (guint) ((key * GOLDEN_RATIO) >> 32) & (web->size - 1);

    while (web->slots[i] != 0 && web->slots[i] != key)
        i = (i + 1) & (web->size - 1);
    return &web->slots[i];
}

static bool
is_new(AceWeb *web, guint64 key)
{
    if (*find_slot(web, key) == key)
        return false;
    *find_slot(web, key) = key;
    if (++web->used > web->size / 2) {
        g_autofree guint64 *old = web->slots;

        web->size *= 4;
        web->slots = g_new0(guint64, web->size);
        for (guint i = 0; i < web->size / 4; i++)
            *find_slot(web, old[i]) = old[i];
    }
    return true;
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
    web->size = FIRST_SLOTS;
    web->slots = g_new0(guint64, web->size);
    g_array_set_size(web->nodes, ace_web_contents(web, marks->dictionary->words->len));
    g_array_set_size(web->links, 1);
    return web;
}

void
ace_web_free(AceWeb *web)
{
    for (guint i = 0; i < web->nodes->len; i++)
        g_clear_pointer(&get_node(web, i)->values, g_array_unref);
    g_array_unref(web->nodes);
    g_array_unref(web->links);
    g_array_unref(web->waiting);
    g_free(web->tables);
    g_free(web->slots);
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

void
ace_web_add(AceWeb *web, AceNode node, AceProvenance value)
{
    guint kind = value.from << 4 | value.certainty << 2 | value.shifted << 1 | value.indexed;
    Node *to = get_node(web, node);

    if (node == ACE_NO_NODE || !is_new(web, (guint64) node << 40 | (guint64) kind << 32 |
                                                (guint64) value.word << 16 | value.address))
        return;
    if (!to->values)
        to->values = g_array_new(FALSE, FALSE, sizeof value);
    g_array_append_val(to->values, value);
    wake(web, node);
}

void
ace_web_add_number(AceWeb *web, AceNode node, guint16 number, AceCertainty certainty)
{
    AceProvenance value = {.address = number, .certainty = certainty};

    if (number < ACE_ADDRESS_RAM_MIRRORS && !ace_marks_block(web->marks, number))
        value = (AceProvenance){.from = ACE_FROM_ELSEWHERE, .certainty = certainty};
    if (number >= ACE_ROM_SIZE)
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

void
ace_web_set_user(AceWeb *web, AceUser user)
{
    web->user = user;
}

void
ace_web_link(AceWeb *web, AceNode from, AceLinkKind kind, guint16 amount, AceNode other)
{
    Link link = {web->user, other, get_node(web, from)->links, 0, amount, kind};
    guint64 key = G_GUINT64_CONSTANT(1) << 63 | (guint64) from << 40 | (guint64) kind << 32 | other;

    if (from == ACE_NO_NODE || (kind == ACE_LINK_COPY && from == other) ||
        (kind != ACE_LINK_SHIFT &&
         !is_new(web, kind == ACE_LINK_USE ? key | amount << 1 | web->user.compiles : key)))
        return;
    get_node(web, from)->links = web->links->len;
    g_array_append_val(web->links, link);
    wake(web, from);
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
        if (g_array_index(values, AceProvenance, i).from == from)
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

            for (; link.done < values->len; link.done++, web->work++)
                ace_web_carry(web, &link, g_array_index(values, AceProvenance, link.done));
            g_array_index(web->links, Link, next).done = link.done;
            next = link.next;
        }
    }
    g_array_set_size(web->waiting, 0);
    return web->work < MAX_WORK;
}
