package space.umbilical.archive;

import java.util.Map;
import space.umbilical.formats.DefinitionSource;

/**
 * What a recording says about itself.
 *
 * @param properties the key {@code id} tells it from every other recording
 */
public record RecordingHeader(Map<String, String> properties, DefinitionSource definition) {}
