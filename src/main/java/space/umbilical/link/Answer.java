package space.umbilical.link;

/** What the bytes in hand say. Unknown means that more of them are needed. */
enum Answer {
    YES,
    NO,
    UNKNOWN;

    static Answer of(boolean yes) {
        return yes ? YES : NO;
    }
}
