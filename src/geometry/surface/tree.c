#include "geometry/surface/tree.h"

#include "base/select.h"

/* Median splits keep the depth below 32. */
enum {
    STACK_SIZE = 64
};

/* The first child follows its parent. */
typedef struct {
    LenzBox box;
    double handicap;
    LenzIndex second_child; /* LENZ_NONE in a leaf */
    LenzIndex id;
} Node;

struct LenzTree {
    LenzIndex n_nodes;
    Node *nodes;
};

/* Twice the centre. */
static double position(const void *item, int axis)
{
    const LenzBox *box = &((const LenzTreeItem *)item)->box;
    return box->min.at[axis] + box->max.at[axis];
}

static void build(LenzTree *tree, LenzTreeItem *items, LenzIndex count)
{
    Node *node = &tree->nodes[tree->n_nodes++];
    *node = (Node){items[0].box, items[0].handicap, LENZ_NONE, items[0].id};
    if (count == 1)
        return;

    LenzBox centres = lenz_box_empty();
    for (LenzIndex i = 0; i < count; i++) {
        node->box = lenz_box_join(node->box, items[i].box);
        node->handicap = MIN(node->handicap, items[i].handicap);
        centres = lenz_box_include(centres, lenz_box_center(items[i].box));
    }
    const LenzVec3 size = lenz_box_size(centres);
    const int axis = size.x >= MAX(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
    LenzTreeItem spare;
    lenz_select_rank(items, count, sizeof *items, count / 2, position, axis, &spare);
    build(tree, items, count / 2);
    node->second_child = tree->n_nodes;
    build(tree, items + count / 2, count - count / 2);
}

LenzTree *lenz_tree_new(GArray *items)
{
    LenzTree *tree = g_new0(LenzTree, 1);
    tree->nodes = g_new(Node, 2 * (size_t)items->len);
    if (items->len > 0)
        build(tree, &g_array_index(items, LenzTreeItem, 0), (LenzIndex)items->len);
    return tree;
}

void lenz_tree_free(LenzTree *tree)
{
    if (!tree)
        return;
    g_free(tree->nodes);
    g_free(tree);
}

/* A box, or with `is_segment` the segment from box.min to box.max. */
typedef struct {
    LenzBox box;
    bool is_segment;
} Probe;

/* The share of the way at which the segment enters the box, or infinity. */
static double entry_share(LenzVec3 from, LenzVec3 to, LenzBox box)
{
    double enter = 0, leave = 1;
    for (int d = 0; d < 3; d++) {
        const double step = to.at[d] - from.at[d];
        const double low = box.min.at[d] - from.at[d], high = box.max.at[d] - from.at[d];
        if (step == 0) {
            if (low > 0 || high < 0)
                return INFINITY;
            continue;
        }
        enter = MAX(enter, (step > 0 ? low : high) / step);
        leave = MIN(leave, (step > 0 ? high : low) / step);
    }
    return enter <= leave + 1e-12 ? enter : INFINITY;
}

static double node_distance(const Node *node, const Probe *probe)
{
    if (probe->is_segment)
        return entry_share(probe->box.min, probe->box.max, node->box);
    return node->handicap + lenz_box_distance(node->box, probe->box);
}

static double search(const LenzTree *tree, const Probe *probe, double reach, LenzTreeVisit visit,
                     void *data)
{
    struct {
        LenzIndex node;
        double distance;
    } stack[STACK_SIZE];
    if (tree->n_nodes == 0)
        return reach;
    stack[0].node = 0;
    stack[0].distance = node_distance(tree->nodes, probe);

    for (int top = 1; top > 0;) {
        if (stack[--top].distance > reach)
            continue;
        const Node *node = &tree->nodes[stack[top].node];
        if (node->second_child == LENZ_NONE) {
            reach = visit(node->id, reach, data);
            continue;
        }
        const LenzIndex children[2] = {stack[top].node + 1, node->second_child};
        const double distances[2] = {node_distance(&tree->nodes[children[0]], probe),
                                     node_distance(&tree->nodes[children[1]], probe)};
        const int farther = distances[1] >= distances[0];
        for (int k = 0; k < 2; k++, top++) {
            stack[top].node = children[farther ^ k];
            stack[top].distance = distances[farther ^ k];
        }
    }
    return reach;
}

double lenz_tree_search(const LenzTree *tree, LenzBox around, double reach, LenzTreeVisit visit,
                        void *data)
{
    return search(tree, &(Probe){around, false}, reach, visit, data);
}

double lenz_tree_search_along(const LenzTree *tree, LenzVec3 from, LenzVec3 to, LenzTreeVisit visit,
                              void *data)
{
    return search(tree, &(Probe){{from, to}, true}, 1, visit, data);
}
