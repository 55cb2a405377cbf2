package space.umbilical.link;

import java.io.IOException;

/** Opens a link. It is called again after each loss of the link. */
@FunctionalInterface
public interface Connector extends AutoCloseable {
    /**
     * Opens the link once.
     *
     * @throws IOException with a message for the operator, if the link cannot be opened now
     */
    Link open() throws IOException;

    /** Releases what is kept between links, such as a listening port. */
    @Override
    default void close() {}
}
