package space.umbilical.definition;

/** An item with an ICD mnemonic and a readable title. */
public interface Named {
    String name();

    String title();

    /** The name with the path of its system, as in {@code /craft/power/BUS_V}. Empty if the item has none. */
    default String qualifiedName() {
        return "";
    }

    /** The mnemonic with its title, for messages. */
    default String describe() {
        return title().equals(name()) ? name() : name() + " (" + title() + ")";
    }
}
