package space.umbilical.definition;

/** An item with an ICD mnemonic and a readable title. */
public interface Named {
    String name();

    String title();

    /** The mnemonic with its title, for messages. */
    default String describe() {
        return title().equals(name()) ? name() : name() + " (" + title() + ")";
    }
}
