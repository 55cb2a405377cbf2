package space.umbilical.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** Gives a subcommand the main command and the terminal. */
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    @Nullable
    MainCommand parent;

    final MainCommand top() {
        return requireNonNull(parent);
    }

    final Terminal terminal() {
        return top().terminal;
    }
}
