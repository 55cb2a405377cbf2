package space.umbilical.formats.importing;

import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Located;
import space.umbilical.definition.SourceLocation;

/**
 * A part of an imported file is wrong or is not supported. The XTCE export also throws this for what it cannot express.
 */
public final class UnsupportedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final transient SourceLocation location;

    public UnsupportedException(SourceLocation location, String what) {
        super(what);
        this.location = location;
    }

    public UnsupportedException(Located place, String what) {
        this(place.location(), what);
    }

    public DefinitionError toNotice(String subject, String consequence) {
        return new DefinitionError(location, subject, getMessage() + consequence);
    }
}
