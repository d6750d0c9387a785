/* A fold for each element of the array at its key. Among the bodies, the one that is open is the
 * document's selection.
 *
 * Property: item-fields, the "fields" of each fold. Inside a fold, the actions "item.remove",
 * "item.remove-part" (a key), "item.duplicate" and "item.add-cut" (a shape) apply to its element.
 */
#pragma once

#include "app/setup/form.h"

#define LENZ_TYPE_ITEM_LIST (lenz_item_list_get_type())
G_DECLARE_FINAL_TYPE(LenzItemList, lenz_item_list, LENZ, ITEM_LIST, LenzForm)
