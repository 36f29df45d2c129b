"""Pictures of implication graphs, search trees and certificates, as DOT text."""
