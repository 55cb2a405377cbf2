package space.umbilical;

import space.umbilical.cli.Terminal;
import space.umbilical.cli.Umbilical;
import space.umbilical.ui.Desktop;

/** The entry point. It must not extend JavaFX's Application, or the launcher would demand JavaFX as modules. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(Umbilical.execute(args, Terminal.standard(), new Desktop()));
    }
}
