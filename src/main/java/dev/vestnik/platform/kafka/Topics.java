package dev.vestnik.platform.kafka;

import java.util.List;

/** The names of the topics that Vestnik uses, and of the consumer group that reads the sources. */
public record Topics(String journal, String rejected, List<String> sources, String group) {}
