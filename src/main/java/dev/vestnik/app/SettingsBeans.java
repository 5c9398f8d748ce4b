package dev.vestnik.app;

import dev.vestnik.app.config.Settings;
import dev.vestnik.connector.Connector;
import dev.vestnik.desk.web.DeskAccess;
import dev.vestnik.outlet.Feed;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.Topics;
import io.quarkus.runtime.annotations.CommandLineArguments;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Makes each part of the settings a bean, so that a class is given only the part that it needs. */
@Singleton
class SettingsBeans {
    @Singleton
    Launch launch(@CommandLineArguments String[] arguments) {
        return new Launch(arguments[0], arguments[1], arguments[2], Boolean.parseBoolean(arguments[3]));
    }

    @Singleton
    Settings settings(Launch launch) {
        return launch.settings();
    }

    @Singleton
    Map<String, Source> sources(Settings settings) {
        return settings.sources();
    }

    @Singleton
    List<Connector> connectors(Settings settings) {
        return settings.connectors();
    }

    @Singleton
    Map<String, Feed> feeds(Settings settings) {
        return settings.feeds();
    }

    @Singleton
    Topics topics(Settings settings) {
        return settings.topics();
    }

    @Singleton
    Cluster cluster(Settings settings) {
        return settings.cluster();
    }

    @Singleton
    DeskAccess desk(Settings settings) {
        return settings.desk();
    }
}
