package cli

import (
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
	"time"
)

// archived is filled in by `git archive`, as .gitattributes asks: the commit's time and hash, and its nearest tag.
const archived = "$Format:%ct %H %(describe:tags=true,match=v*)$"

// version is the module version that the Go toolchain stamped on the binary, or else that of the source archive.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return archiveVersion(archived)
}

// archiveVersion is the commit's own tag, or else its time and hash in the form of Go's pseudo-versions.
func archiveVersion(stamp string) string {
	match := regexp.MustCompile(`^(\d+) ([0-9a-f]{12})[0-9a-f]* (.*)$`).FindStringSubmatch(stamp)
	if match == nil {
		return "devel"
	}
	if tag := match[3]; regexp.MustCompile(`^v\d+\.\d+\.\d+`).MatchString(tag) && !regexp.MustCompile(`-\d+-g[0-9a-f]+$`).MatchString(tag) {
		return tag
	}
	seconds, _ := strconv.ParseInt(match[1], 10, 64)
	return "v0.0.0-" + time.Unix(seconds, 0).UTC().Format("20060102150405") + "-" + match[2]
}
