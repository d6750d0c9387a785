#include "window/disk.h"

#include "support/support.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/statvfs.h>

#define HAS_OWN_MOUNTS "LENZ_TEST_HAS_OWN_MOUNTS"

static bool write_setting(const char *path, const char *text)
{
    const int file = open(path, O_WRONLY | O_CLOEXEC);
    return file >= 0 && write(file, text, strlen(text)) > 0 && close(file) == 0;
}

/* Gives the right to mount, and keeps the user and the group what they are. */
static bool enter_user_namespace(void)
{
    g_autofree char *user = g_strdup_printf("%u %u 1", getuid(), getuid());
    g_autofree char *group = g_strdup_printf("%u %u 1", getgid(), getgid());
    return unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 && write_setting("/proc/self/uid_map", user) &&
           write_setting("/proc/self/setgroups", "deny") &&
           write_setting("/proc/self/gid_map", group);
}

void disk_init(char **argv)
{
    if (g_getenv(HAS_OWN_MOUNTS))
        return;
    const bool is_privileged = unshare(CLONE_NEWNS) == 0;
    if (!is_privileged && !enter_user_namespace())
        return;
    const bool is_private = mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) == 0;
    g_setenv(HAS_OWN_MOUNTS, is_private ? "1" : "0", TRUE);
    /* In a chroot, /proc/self/exe now names a path outside it, until the program starts anew. */
    if (is_privileged)
        g_assert_no_errno(execv(argv[0], argv));
}

static void unmount(gpointer disk)
{
    g_assert_no_errno(umount2(disk, MNT_DETACH));
}

const char *disk_new(void)
{
    const char *disk = lenz_test_folder();
    if (g_strcmp0(g_getenv(HAS_OWN_MOUNTS), "1") != 0 ||
        mount("lenz-test", disk, "tmpfs", 0, "size=8m") != 0) {
        g_test_skip("This system allows no mounts of one's own");
        return NULL;
    }
    g_test_queue_destroy(unmount, (gpointer)disk);
    return disk;
}

void disk_fill(const char *disk, long spare)
{
    disk_clear(disk);
    struct statvfs space;
    g_assert_no_errno(statvfs(disk, &space));
    g_autofree char *path = g_build_filename(disk, "ballast", NULL);
    const int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    g_assert_no_errno(fallocate(file, 0, 0, (off_t)(space.f_bavail * space.f_frsize) - spare));
    g_assert_no_errno(close(file));
}

void disk_clear(const char *disk)
{
    g_autofree char *path = g_build_filename(disk, "ballast", NULL);
    g_remove(path);
}

void disk_protect(const char *disk)
{
    g_assert_no_errno(mount(NULL, disk, NULL, MS_REMOUNT | MS_BIND | MS_RDONLY, NULL));
}
