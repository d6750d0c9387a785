/* Guessing what a misspelt word was meant to be. */
#include "base/text.h"

#include <string.h>

#define MAX_WORD 63

/* Edits that turn one word into the other, where swapping two neighbours counts as one. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int cost[MAX_WORD + 1][MAX_WORD + 1];
    for (int i = 0; i <= a_length; i++)
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const bool same = g_ascii_tolower(a[i - 1]) == g_ascii_tolower(b[j - 1]);
            int best = MIN(cost[i - 1][j - 1] + !same, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    return cost[a_length][b_length];
}

const char *lenz_text_nearest(const char *word, const char *const *known)
{
    const int length = (int)strnlen(word, MAX_WORD);
    const char *nearest = NULL;
    double best = 0.6; /* the share of the letters that may differ */
    for (; *known; known++) {
        const int known_length = (int)strnlen(*known, MAX_WORD);
        double share =
            edit_distance(word, length, *known, known_length) / (double)MAX(length, known_length);
        if (MIN(length, known_length) >= 2 && (strstr(*known, word) || strstr(word, *known)))
            share /= 2;
        if (share < best) {
            best = share;
            nearest = *known;
        }
    }
    return nearest;
}
