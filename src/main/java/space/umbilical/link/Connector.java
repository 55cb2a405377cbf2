package space.umbilical.link;

import java.io.IOException;

/** Opens a link, again after each loss. */
@FunctionalInterface
public interface Connector extends AutoCloseable {
    /** Throws an exception that says in words why the link cannot be had now. */
    Link open() throws IOException;

    /** Gives up what is held between links, such as a listening port. */
    @Override
    default void close() {}
}
