package space.umbilical.definition;

/** Has an ICD mnemonic and a title in words. */
public interface Named {
    String name();

    String title();

    /** The mnemonic with its title, for messages. */
    default String describe() {
        return title().equals(name()) ? name() : name() + " (" + title() + ")";
    }
}
