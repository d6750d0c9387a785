#include "study/memory.h"

#include "fem/solver.h"
#include "mesh/refine.h"

#include <math.h>
#include <string.h>
#include <sys/resource.h>

#define SAFE_SHARE 0.8
#define FORECAST_MARGIN 1.25
/* The allocator keeps freed blocks of up to 32 MB, so a peak scatters by this much at most. */
#define ALLOCATOR_SLACK 64e6
/* The dual estimators solve a second problem beside the first. */
#define ESTIMATOR_ALLOWANCE 2.5

/* The number after `label` in a file of the kernel's, or NAN. */
static double read_number(const char *path, const char *label)
{
    g_autofree char *text = NULL;
    const char *line = g_file_get_contents(path, &text, NULL, NULL) ? strstr(text, label) : NULL;
    if (!line)
        return NAN;
    char *end;
    const double number = g_ascii_strtod(line + strlen(label), &end);
    return end == line + strlen(label) ? NAN : number;
}

static double own_bytes(const char *label)
{
    return 1024 * read_number("/proc/self/status", label);
}

static double peak_bytes(void)
{
    /* getrusage() may remember the peak of the program that started this one. */
    const double peak = own_bytes("VmHWM:");
    struct rusage usage;
    return isnan(peak) && getrusage(RUSAGE_SELF, &usage) == 0 ? 1024.0 * (double)usage.ru_maxrss
                                                              : peak;
}

/* What the control group and those above it leave, as job schedulers and containers set them. */
static double left_in_control_group(void)
{
    g_autofree char *groups = NULL;
    g_file_get_contents("/proc/self/cgroup", &groups, NULL, NULL);
    char *line = groups ? strstr(groups, "0::/") : NULL;
    double left = read_number("/sys/fs/cgroup/memory/memory.limit_in_bytes", "") -
                  read_number("/sys/fs/cgroup/memory/memory.stat", "total_rss ");
    if (!line)
        return left;
    char *group = g_strdelimit(line + strlen("0::"), "\n", '\0');
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        g_autofree char *limit = g_strconcat("/sys/fs/cgroup", group, "/memory.max", NULL);
        g_autofree char *usage = g_strconcat("/sys/fs/cgroup", group, "/memory.stat", NULL);
        left = fmin(left, read_number(limit, "") - read_number(usage, "anon "));
    }
    return left;
}

static double left_under_limit(int resource, const char *label)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return NAN;
    return (double)limit.rlim_cur - own_bytes(label);
}

static double free_bytes(void)
{
    const double unknown = 1e15;
    const double machine = fmin(1024 * read_number("/proc/meminfo", "MemAvailable:"), unknown);
    const double process =
        fmin(left_under_limit(RLIMIT_AS, "VmSize:"), left_under_limit(RLIMIT_DATA, "VmData:"));
    return fmax(0, fmin(fmin(machine, process), left_in_control_group()));
}

LenzMemoryBudget lenz_memory_budget(int64_t limit)
{
    const double baseline = fmax(0, own_bytes("VmRSS:"));
    return (LenzMemoryBudget){
        .limit = limit > 0 ? (double)limit : baseline + SAFE_SHARE * free_bytes(),
        .peak = baseline,
        .baseline = baseline,
    };
}

void lenz_memory_budget_note(LenzMemoryBudget *budget, int64_t n_cells)
{
    const double peak = fmax(budget->peak, peak_bytes());
    if (n_cells > budget->n_cells) {
        /* The first step also pays for what any mesh needs, such as the libraries' buffers. */
        if (budget->n_cells > 0)
            budget->slope = (peak - budget->peak) / (double)(n_cells - budget->n_cells);
        budget->n_cells = n_cells;
    }
    budget->peak = peak;
    /* Libraries reserve address space that they never touch, which only a solve reveals. */
    budget->limit = fmin(budget->limit, peak + SAFE_SHARE * left_under_limit(RLIMIT_AS, "VmPeak:"));
}

int64_t lenz_memory_budget_cells(const LenzMemoryBudget *budget, const LenzShape *shape, int order,
                                 int width)
{
    const int64_t many = 10000000;
    double per_cell = (double)lenz_solver_forecast_bytes(shape, many, order, width) / (double)many;
    if (budget->n_cells > 0) {
        const double mean = (budget->peak - budget->baseline) / (double)budget->n_cells;
        const double marginal = fmax(budget->slope, ESTIMATOR_ALLOWANCE * per_cell);
        per_cell = FORECAST_MARGIN * fmax(fmin(mean, marginal), per_cell / 2);
    }
    const double reserve = fmin(ALLOCATOR_SLACK, (budget->limit - budget->baseline) / 4);
    const double room = budget->limit - reserve - budget->peak;
    const double n_cells = (double)budget->n_cells + room / per_cell;
    return (int64_t)CLAMP(n_cells, 0, LENZ_MAX_CELLS);
}
