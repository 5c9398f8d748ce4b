<?php
// PHP's own server has no rewrite rules. This notes each request, and hands it to WordPress.
file_put_contents(getenv('TEST_REQUESTS'), $_SERVER['REQUEST_URI'] . "\n", FILE_APPEND);
$_SERVER['SCRIPT_NAME'] = $_SERVER['PHP_SELF'] = '/index.php';
unset($_SERVER['PATH_INFO']);
require __DIR__ . '/index.php';
