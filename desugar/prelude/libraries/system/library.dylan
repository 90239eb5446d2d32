Module: dylan-user

define module date
  create <date>, encode-date, decode-date, date-year, date-month, date-day, date-hours,
         date-minutes, date-seconds, date-microseconds, date-time-zone-offset,
         date-time-zone-offset-setter, <day-of-week>, date-day-of-week;
  create current-date, current-timestamp, local-time-zone-offset, local-time-zone-name,
         local-daylight-savings-time?;
  create format-date, as-iso8601-string, as-rfc822-string, as-rfc1123-string,
         parse-date-string, parse-iso8601-string;
  create <duration>, <year/month-duration>, <day/time-duration>, encode-year/month-duration,
         encode-day/time-duration, decode-duration, <date-arithmetic-error>,
         <date-arithmetic-invalid-day>, <date-arithmetic-error-restart>,
         <date-arithmetic-use-last-valid-day>;
end module;

define module locators-protocol
  create <locator>, <server-locator>, <physical-locator>, supports-open-locator?, open-locator,
         supports-list-locator?, list-locator;
end module;

define module locators
  use locators-protocol, export: all;

  create <directory-locator>, <file-locator>, <native-directory-locator>, <native-file-locator>,
         <locator-error>, locator-error, locator-as-string, string-as-locator;
  create locator-host, locator-server, locator-volume, locator-directory, locator-relative?,
         locator-path, locator-base, locator-extension, locator-name;
  create file-locator, subdirectory-locator, merge-locators, relative-locator, simplify-locator,
         resolve-locator;
  create <web-locator>, <url>, <server-url>, <http-server>, <https-server>, <ftp-server>,
         <file-server>, <directory-url>, <file-url>, <file-index-url>, <cgi-url>,
         <mail-to-locator>, locator-address, locator-cgi-string, locator-default-port,
         locator-file, locator-index, locator-password, locator-port, locator-protocol,
         locator-username, http-parser, https-parser, ftp-parser, file-parser, mailto-parser;
end module;

define module locators-internals
  create parse-path;
end module;

define module file-system
  create <file-system-error>, <file-error>, <file-exists-error>, <file-does-not-exist-error>,
         <invalid-file-permissions-error>, file-error-locator;
  create <file-stream>, <byte-file-stream>, <multi-buffered-stream>, \with-open-file,
         open-file-stream, type-for-file-stream, stream-locator;
  create <file-system-locator>, <file-system-file-locator>, <file-system-directory-locator>,
         <native-file-system-locator>, file-system-separator,
         <posix-file-system-locator>, <posix-directory-locator>, <posix-file-locator>,
         <microsoft-server-locator>, <microsoft-unc-locator>, <microsoft-volume-locator>,
         <microsoft-file-system-locator>, <microsoft-directory-locator>, <microsoft-file-locator>;
  create <pathname>, <file-type>, <copy/rename-disposition>, expand-pathname, shorten-pathname,
         file-exists?, file-type, link-target, resolve-file, delete-file, copy-file, rename-file,
         create-symbolic-link, create-hard-link,
         file-properties, file-property, file-property-setter;
  create do-directory, directory-contents, directory-empty?, create-directory, delete-directory,
         ensure-directories-exist, home-directory, temp-directory, root-directories,
         working-directory, working-directory-setter;
end module;

define module operating-system
  use common-extensions,
    import: { application-name, application-filename, application-arguments, exit-application,
              register-application-exit-function, tokenize-command-line },
    export: all;

  create $architecture-little-endian?, $machine-architecture, $machine-name, $os-name, $os-variant,
         $os-version, $platform-name, command-line-option-prefix, machine-concurrent-thread-count;
  create environment-variable, environment-variable-setter, tokenize-environment-variable,
         login-name, login-group, owner-name, owner-organization,
         current-process-id, parent-process-id;
  create run-application, <application-process>, wait-for-application-process,
         \with-application-output, load-library;
end module;

define module system-internals
  use common-dylan;
  use format, import: { format-to-string };
  use print, import: { print-object, *print-escape?* };
  use streams;
  use system-primitives;

  use date;
  use file-system;
  use locators;
  use locators-internals;
  use operating-system;
end module;
