package space.umbilical.ui.plot;

import java.util.List;

/**
 * One strip of a plot, with its own vertical axis. Its traces share a unit.
 *
 * @param names of parameters or science series; a series need not have begun yet
 */
public record Lane(String title, List<String> names) {
    public static Lane of(String title, String... names) {
        return new Lane(title, List.of(names));
    }
}
