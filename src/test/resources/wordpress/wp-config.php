<?php
// A throwaway site for the tests. It reaches no other host, and runs no cron by itself.
define('DB_NAME', 'site');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_HOST', 'localhost:' . getenv('TEST_DB_SOCKET'));
define('DB_CHARSET', 'utf8mb4');
define('WP_HOME', getenv('TEST_SITE'));
define('WP_SITEURL', WP_HOME);
define('DISABLE_WP_CRON', true);
define('WP_HTTP_BLOCK_EXTERNAL', true);
$table_prefix = 'wp_';
$GLOBALS['wp_filter']['pre_http_request'][10][] = ['function' => fn() => new WP_Error('offline', 'offline'), 'accepted_args' => 0];
$GLOBALS['wp_filter']['pre_wp_mail'][10][] = ['function' => fn() => false, 'accepted_args' => 0];
require_once ABSPATH . 'wp-settings.php';
