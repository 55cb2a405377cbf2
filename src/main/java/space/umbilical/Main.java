package space.umbilical;

import space.umbilical.cli.MainCommand;
import space.umbilical.cli.Terminal;
import space.umbilical.ui.shell.Desktop;

/** The entry point. It must not extend JavaFX's Application, or the launcher would demand JavaFX as modules. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(MainCommand.execute(args, Terminal.standard(), new Desktop()));
    }
}
