// Package results holds what algent stores and prints as JSON. Each object carries
// a format version, and a file of any released version keeps opening. The fields
// are described in docs/formats.md.
//
// [NewRecord], [NewClassification] and [NewInvariants] turn what the library
// computed into those objects, and [WriteJSON] writes one as the program does.
// A [Report] is many records: [ParseReport] reads it, and [Report.Compare] lists
// its changes since a baseline. [OpenScanFile] begins or resumes the file of a
// scan, and [NewScanReader] reads one.
//
// The nightly baseline, baseline.json, lies beside this package.
package results
