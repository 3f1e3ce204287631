/** @serializable */
export class Preferences {
  theme = 'dark';
  favourites = new Set<string>();
}
