/* Keeps 120 random keys in order in a linked list, and then looks 120 more up. */
#include <stddef.h>
#include <stdint.h>

#define KEYS 120

typedef struct Node {
    struct Node *next;
    int16_t key;
} Node;

static Node pool[KEYS], *head;

static Node **before(int16_t key)
{
    Node **link = &head;

    while (*link && key > (*link)->key)
        link = &(*link)->next;
    return link;
}

int bench(void)
{
    uint16_t seed = 9, sum = 0;

    head = NULL;
    for (Node *node = pool; node != pool + KEYS; node++) {
        seed = seed * 129 + 2531;
        node->key = seed & 1023;

        Node **link = before(node->key);
        node->next = *link;
        *link = node;
    }
    for (uint8_t i = 0; i < KEYS; i++) {
        const Node *node = *before(i * 7);

        sum += node && node->key == i * 7;
    }
    for (const Node *node = head; node; node = node->next)
        sum = sum * 3 + node->key;
    return sum;
}
