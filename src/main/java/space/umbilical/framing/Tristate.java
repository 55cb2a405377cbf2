package space.umbilical.framing;

/** The answer to a question about the buffered bytes. UNKNOWN means that more bytes are needed. */
enum Tristate {
    YES,
    NO,
    UNKNOWN;

    static Tristate of(boolean yes) {
        return yes ? YES : NO;
    }
}
