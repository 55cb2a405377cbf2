package space.umbilical.framing;

/** What the bytes in hand say. Unknown means that more of them are needed. */
enum Tristate {
    YES,
    NO,
    UNKNOWN;

    static Tristate of(boolean yes) {
        return yes ? YES : NO;
    }
}
