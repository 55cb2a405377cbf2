package space.umbilical.archive;

import java.util.Map;
import space.umbilical.formats.DefinitionSource;

/**
 * The properties of a recording, and the definition that it was made with.
 *
 * @param properties the value of {@code id} is unique to the recording
 */
public record RecordingHeader(Map<String, String> properties, DefinitionSource definition) {}
