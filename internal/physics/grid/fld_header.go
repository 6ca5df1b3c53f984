package grid

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/system/text"
)

// field is the header of an AVS field file, nextnano's .fld.
type field struct {
	entries       map[string]string
	labels, units []string
	blocks        []block
	end           int // its last line
}

// block is where the numbers of one axis or one variable lie.
type block struct {
	name                 string // as "coord 1"
	file                 string
	binary               bool
	skip, offset, stride int
	count                int
}

// fieldHead returns the text with which a file begins, even if binary numbers follow.
func fieldHead(data []byte, size int) lines {
	head := data[:min(len(data), size)]
	if end := bytes.IndexByte(head, 0); end > 8 { // UTF-16 has a zero sooner
		head = head[:end]
	}
	source, _ := decode(head) // what is no text has no lines
	return source
}

func isField(data []byte) bool {
	return regexp.MustCompile(`(?im)^\s*ndim\s*=`).MatchString(fieldHead(data, 1<<12).rest)
}

func readFieldHeader(data []byte) (field, error) {
	f := field{entries: map[string]string{}}
	blockLine := regexp.MustCompile(`(?i)^(variable|coord)\s+(\d+)\s+(.*)`)
	entryLine := regexp.MustCompile(`^([A-Za-z]\w*)\s*=\s*(.*)`)
	setting := regexp.MustCompile(`(?i)(?:^|\s)(file|filetype|skip|offset|stride|close)\s*=`)
	source := fieldHead(data, 1<<18)
	for l, ok := source.next(); ok; l, ok = source.next() {
		s := strings.TrimSpace(l.text)
		if m := blockLine.FindStringSubmatch(s); m != nil {
			b, err := readBlock(strings.ToLower(m[1])+" "+m[2], m[3], setting, l.number)
			if err != nil {
				return f, err
			}
			f.blocks = append(f.blocks, b)
		} else if m := entryLine.FindStringSubmatch(s); m != nil {
			switch key := strings.ToLower(m[1]); key {
			case "label":
				f.labels = append(f.labels, m[2])
			case "unit":
				f.units = append(f.units, m[2])
			default:
				entry, _, _ := strings.Cut(m[2], "#")
				f.entries[key] = strings.ToLower(strings.TrimSpace(entry))
			}
		} else if s != "" && s[0] != '#' && len(f.blocks) > 0 {
			break
		}
		f.end = l.number
	}
	return f, nil
}

func readBlock(name, settings string, setting *regexp.Regexp, lineNumber int) (block, error) {
	b := block{name: name, stride: 1}
	found := setting.FindAllStringSubmatchIndex(settings, -1)
	for i, at := range found {
		end := len(settings)
		if i+1 < len(found) {
			end = found[i+1][0]
		}
		key, entry := strings.ToLower(settings[at[2]:at[3]]), unquote(settings[at[1]:end])
		ok := true
		switch key {
		case "file":
			b.file = strings.TrimPrefix(entry, "./")
		case "filetype":
			b.binary = strings.EqualFold(entry, "binary")
			ok = b.binary || strings.EqualFold(entry, "ascii")
		case "skip":
			b.skip, ok = whole(entry, 0)
		case "offset":
			b.offset, ok = whole(entry, 0)
		case "stride":
			b.stride, ok = whole(entry, 1)
		}
		if !ok {
			return b, badFile(exportAgain, "line %d has %s=%s, which cannot be read", lineNumber, key, text.Quote(entry))
		}
	}
	if b.file == "" || b.file == ".." || strings.ContainsAny(b.file, `/\:`) {
		return b, badFile("keep the .fld's other files beside it, and name them without a folder",
			"line %d names the file %s, which is not beside the .fld", lineNumber, text.Quote(b.file))
	}
	return b, nil
}

func whole(s string, least int) (int, bool) {
	n, err := strconv.Atoi(s)
	return n, err == nil && least <= n && n <= MaxBytes
}

func (f field) count(key string) (int, error) {
	n, ok := whole(f.entries[key], 1)
	if !ok {
		return 0, badFile(exportAgain, "the .fld's header needs a positive whole number for %s, and has %s", key, text.Quote(f.entries[key]))
	}
	return n, nil
}

// quantities returns a label for each variable. nextnano writes a line for each, and AVS one for all.
func (f field) quantities(count int) []string {
	each := func(entries []string) []string {
		if len(entries) == 1 && count > 1 {
			entries = rejoin(split(nil, entries[0], ' '), ' ')
		}
		return append(entries, make([]string, count)...)[:count]
	}
	labels := each(f.labels)
	for i, unit := range each(f.units) {
		if unit != "" && unitOfValues(labels[i]) == "" {
			labels[i] += "[" + unit + "]"
		}
	}
	return labels
}
