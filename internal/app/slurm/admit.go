package slurm

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/dot"
)

func refuse(key, mend, cause string, values ...any) *dot.InputError {
	return &dot.InputError{Key: key, Cause: fmt.Sprintf(cause, values...), Mend: mend}
}

// partitionKey names what chose the partition.
func (o Options) partitionKey() string { return cmp.Or(o.given["partition"].source, "--partition") }

// bars says why a partition will never start a job of any size with these options, or is nil.
// By default sbatch takes such a job, and leaves it pending.
func (s site) bars(p partition, o Options) *dot.InputError {
	const another = "choose another partition"
	if state := p.text("State"); (state == "DRAIN" || state == "INACTIVE") && p.text("Alternate") == "" {
		return refuse(o.partitionKey(), another, "partition %s takes no jobs, since its state is %s", p.name, state)
	}
	if least := p.number("MinNodes", 0); least > 1 && o.value("nodes") == "" && !s.overrides("PartitionMinNodes") {
		return refuse(o.partitionKey(), another, "partition %s takes only jobs of %d nodes or more, and a task uses one", p.name, least)
	}
	if asked := cmp.Or(o.given["time-min"], o.given["time"]); asked.value != "" {
		const mend = "ask for no more, and submit again after each time-out"
		if most := p.text("MaxTime"); minutes(asked.value) > minutes(most) && !s.overrides("PartitionTimeLimit") {
			return refuse(asked.source, mend, "%s is beyond partition %s's MaxTime of %s", asked.value, p.name, most)
		}
		// The limits of a partition's own QOS come before those of the job's.
		if most := s.qos.text("MaxWall"); minutes(asked.value) > minutes(most) && (p.text("QoS") == "N/A" || s.qos.lists("Flags", "OverPartQOS")) {
			return refuse(asked.source, mend, "%s is beyond QOS %s's MaxWall of %s", asked.value, o.value("qos"), most)
		}
	}
	major, _, _ := strings.Cut(s.config.text("SLURM_VERSION"), ".")
	version, _ := strconv.Atoi(major)
	for _, kind := range [][2]string{{"account", "Accounts"}, {"qos", "Qos"}} {
		asked, allow, deny := o.given[kind[0]], "Allow"+kind[1], "Deny"+kind[1]
		open := slices.Contains([]string{"", "ALL"}, p.text(allow))
		// A later Slurm may count an account in by its parent, which scontrol does not show.
		unlisted := !open && !p.lists(allow, asked.value) && (kind[0] == "qos" || version <= 22)
		if asked.value != "" && (unlisted || open && p.lists(deny, asked.value)) {
			return refuse(asked.source, "name another, or another partition", "partition %s does not admit the %s %s", p.name, kind[0], asked.value)
		}
	}
	return nil
}
