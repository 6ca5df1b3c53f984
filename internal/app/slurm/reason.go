package slurm

import (
	"fmt"
	"regexp"
)

// outlook is what it takes for a pending job to start.
type outlook int

const (
	inTurn   outlook = iota // only time
	stalled                 // somebody must act
	hopeless                // another request
)

// explain puts the reason of a pending job into words. Slurm's own text stands for those that are not listed.
func explain(reason string) (string, outlook) {
	for _, r := range []struct {
		pattern, words string
		outlook
	}{
		{`Resources`, "waits for free cores and memory", inTurn},
		{`Priority`, "waits behind jobs of higher priority", inTurn},
		{`Dependency`, "waits for other jobs to end", inTurn},
		{`BeginTime`, "waits for its time to begin", inTurn},
		{`Reservation`, "waits for its reservation", inTurn},
		{`Licenses`, "waits for a licence", inTurn},
		{`JobHeldUser`, "is held until you call `scontrol release`", stalled},
		{`JobHeldAdmin|launch failed requeued held`, "is held until an administrator releases it", stalled},
		{`Partition(Down|Inactive)`, "waits for its partition to return to service", stalled},
		{`PartitionNodeLimit`, "asks for a number of nodes that its partition does not give now", stalled},
		{`NodeDown|ReqNodeNotAvail.*|Nodes required for job are .*`, "waits for nodes that are down, drained or reserved", stalled},
		{`PartitionTimeLimit|(QOS|Assoc)MaxWallDurationPerJobLimit`, "asks for more time than is allowed", hopeless},
		{`MaxMemPerLimit`, "asks for more memory than its partition allows", hopeless},
		{`PartitionConfig|BadConstraints`, "asks for what no node of its partition has", hopeless},
		{`DependencyNeverSatisfied`, "depends on a job that has ended otherwise", hopeless},
		{`Invalid(Account|QOS)|(Account|QOS)NotAllowed|Job's (account|QOS) not .*`, "has an account or a QOS that is not admitted", hopeless},
		{`(QOS|Assoc)Max\w+Per(Job|Node)(Limit)?|QOSMin\w+`, "is outside the limits for one job of its account or QOS", hopeless},
		{`(QOS|Assoc)\w+|Max\w+PerAccount`, "waits, since its account or QOS is at a limit", inTurn},
	} {
		if regexp.MustCompile(`^(` + r.pattern + `)$`).MatchString(reason) {
			return fmt.Sprintf("%s (%s)", r.words, reason), r.outlook
		}
	}
	return fmt.Sprintf("is pending (%s)", reason), inTurn
}
