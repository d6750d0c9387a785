#include "app/application.h"
#include "base/install.h"

int main(int argc, char **argv)
{
    lenz_install_init_locale();
    g_autoptr(LenzApplication) application = lenz_application_new(G_APPLICATION_DEFAULT_FLAGS);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
